import { expect, test } from "vitest";
import { parseDocuments } from "./documents";
import { decodeText } from "./text";

const YAML = "имя: 🚀\nscript: |\n  a\n  b\n---\nlast: 1";
const JSON_STREAM = '{"имя": "🚀",\n"script": "a\\nb\\n"}\n{"last": 1}';
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", (text) => new TextEncoder().encode(text)],
  ["UTF-8 with a BOM", (text) => Buffer.from(`\ufeff${text}`)],
  ["a view into larger bytes", (text) => Buffer.from(`junk${text}junk`).subarray(4, -4)],
  ["UTF-16LE with CRLF", (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16BE", (text) => utf16(`\ufeff${text}`).swap16()],
  ["UTF-16LE without a BOM", (text) => utf16(`\n${text}`)],
  ["UTF-16BE without a BOM", (text) => utf16(`\n${text}`).swap16()],
])("%s reads as the clean text does", (_, save) => {
  for (const text of [YAML, JSON_STREAM]) {
    const bytes = save(text);
    expect(parseDocuments(bytes)).toEqual([{ имя: "🚀", script: "a\nb\n" }, { last: 1 }]);
    expect(bytes).toEqual(save(text));
  }
});

test.each([
  [Buffer.from("a: 1\nb: café\n", "latin1"), "f.yaml, line 2: the encoding is neither UTF-8 nor UTF-16"],
  [Buffer.from("fffe000061000000", "hex"), "UTF-32"],
  [Buffer.from("0000feff00000061", "hex"), "UTF-32"],
  [Buffer.from("fffe610062", "hex"), "starts like UTF-16"],
  [Buffer.from("fffe00d86100", "hex"), "starts like UTF-16"],
  [Buffer.from("1f8b0800", "hex"), "gzip"],
])("other bytes are refused (%#)", (bytes, message) => {
  expect(() => decodeText(bytes, "f.yaml")).toThrow(message);
});
