import { reserveText, spend } from "../runtime/meter";
import { fromBytes, toBytes } from "../values/bytes";
import { encode, goQuote, toText } from "../values/encode";
import { failure, failureOver, inapplicable, within } from "../values/failures";
import { isContainer, type Json } from "../values/json";
import { joinText, rewriteText } from "../values/text";
import { type Builtins, pure } from "./builtin";

export function formatBuiltins(): Builtins {
  return {
    "format/1": pure((input, name) => {
      if (typeof name !== "string") throw inapplicable("format", name);
      return formatter(name)(input);
    }),
  };
}

const HTML = { "<": "&lt;", ">": "&gt;", "&": "&amp;", "'": "&apos;", '"': "&quot;" };
const CSV = { '"': '""', "\0": "\\0" };
const TSV = { "\t": "\\t", "\r": "\\r", "\n": "\\n", "\\": "\\\\", "\0": "\\0" };
const SHELL = { "'": "'\\''", "\0": "\\0" };

const FORMATS: Record<string, (value: Json) => string> = {
  text: toText,
  json: (value) => encode(value),
  html: (value) => escapeWith(HTML, toText(value)),
  csv: (value) => row("csv", value, ",", (text) => `"${escapeWith(CSV, text)}"`),
  tsv: (value) => row("tsv", value, "\t", (text) => escapeWith(TSV, text)),
  sh: (value) => row("sh", Array.isArray(value) ? value : [value], " ", (text) => `'${escapeWith(SHELL, text)}'`),
  uri: (value) => encodeUri(toText(value)),
  urid: (value) => within("@urid", value, [], () => decodeUri(toText(value))),
  base64: (value) => encodeBase64(toText(value)),
  base64d: (value) => within("@base64d", value, [], () => decodeBase64(toText(value))),
};

/** `@name`. As in gojq, an unknown name fails only when it is run. */
export function formatter(name: string): (value: Json) => string {
  const unknown = () => {
    throw failure(`format not defined: @${name}`);
  };
  return (Object.hasOwn(FORMATS, name) && FORMATS[name]) || unknown;
}

function escapeWith(escapes: Record<string, string>, text: string): string {
  return rewriteText(text, (piece) => piece.replace(/[<>&'"\\\p{Cc}]/gu, (found) => escapes[found] ?? found));
}

function row(format: string, cells: Json, separator: string, quote: (text: string) => string): string {
  if (!Array.isArray(cells)) throw inapplicable(`@${format}`, cells);
  return joinText(cells, separator, (cell) => {
    if (isContainer(cell)) throw failureOver(`@${format} cannot format an array including`, cell);
    if (typeof cell === "string") return quote(cell);
    const text = encode(cell);
    return text === "null" && format !== "sh" ? "" : text;
  });
}

function encodeUri(text: string): string {
  const percent = (byte: string) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  return rewriteText(toBytes(text).toString("latin1"), (piece) => piece.replace(/[^\w.~-]/g, percent));
}

function decodeUri(text: string): string {
  // A plus stays a plus. gojq escapes it to that end, which shows in the text of an error.
  const bytes = toBytes(rewriteText(text, (piece) => piece.replaceAll("+", "%2B")));
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    spend(1);
    if (bytes[i] !== 0x25) {
      bytes[length++] = bytes[i] ?? 0;
      continue;
    }
    const digits = bytes.toString("latin1", i + 1, i + 3);
    if (!/^[\da-f]{2}$/i.test(digits))
      throw failure(`invalid URL escape ${goQuote(fromBytes(bytes.subarray(i, i + 3)))}`);
    bytes[length++] = Number.parseInt(digits, 16);
    i += 2;
  }
  return fromBytes(bytes.subarray(0, length));
}

function encodeBase64(text: string): string {
  const bytes = toBytes(text);
  reserveText(4 * Math.ceil(bytes.length / 3));
  return bytes.toString("base64");
}

/** Line breaks are skipped, and everything from the first `=` on. */
function decodeBase64(text: string): string {
  spend(text.length);
  const data = text.split("=", 1)[0] ?? "";
  const digits = rewriteText(data, (piece) => piece.replace(/[\r\n]/g, ""));
  const stray = data.search(/[^A-Za-z\d+/\r\n]/);
  if (stray >= 0 || digits.length % 4 === 1) {
    throw failure(`illegal base64 data at input byte ${stray >= 0 ? stray : data.length - 1}`);
  }
  return fromBytes(Buffer.from(digits, "base64"));
}
