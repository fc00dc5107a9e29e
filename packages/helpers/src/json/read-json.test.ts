import fc from "fast-check";
import { expect, test } from "vitest";
import { readJson } from "./read-json";
import { findSyntaxProblem } from "./syntax";

const read = (text) => readJson(text, "call", "Cure.");

test.each([
  ['{\n  "a": 1,\n}', /call, line 3, column 1: .*a key in double quotes, but found "}". Cure\.$/],
  ['{"a": tru}', /line 1, column 7: .*expected a value/],
  ['{\n"a": [1\n2]}', /line 3, column 1: .*"," or "]"/],
  ['{"a":\n"b\n"}', /line 2, column 3: .*a closing quote/],
  ['{"a": "\\q"}', /column 8: .*a valid escape/],
  ['{"a" 1}', /column 6: .*expected ":"/],
  ['{"a": 1\n\n', /line 1, column 8: .*but it ends/],
  ["{}\n{}", /line 2, column 1: .*the end of the text/],
  ["name: x", /line 1, column 1/],
])("locates the mistake in %j", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("agrees with JSON.parse on what is JSON", () => {
  const pieces = [...'{}[],:"\\ \n01-.eu', '"a"', '"a":', "null", "true", "\\u00e9", "\t"];
  const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));
  const damaged = fc
    .tuple(fc.json(), fc.nat(), fc.constantFrom("", ...pieces))
    .map(([text, at, piece]) => text.slice(0, at % text.length) + piece + text.slice((at % text.length) + 1));
  const parses = (text) => {
    try {
      JSON.parse(text);
      return true;
    } catch {
      return false;
    }
  };
  fc.assert(
    fc.property(fc.oneof(soup, damaged, fc.json()), (text) => (findSyntaxProblem(text) === undefined) === parses(text)),
    { seed: 4, numRuns: 2000 },
  );
});

test("reads a long text as it does a short one", () => {
  fc.assert(
    fc.property(fc.json(), (text) => {
      expect(read(`${" ".repeat(3000)}${text}\r\n`)).toEqual(JSON.parse(text));
    }),
    { seed: 4, numRuns: 300 },
  );
});

test("takes bytes and a byte order mark, and gives nothing for a blank text", () => {
  expect(read(Buffer.from('\ufeff{"a":1}', "utf16le"))).toEqual({ a: 1 });
  expect(read(" \n\t")).toBeUndefined();
});

test("refuses what passes a limit", () => {
  expect(() => read(`${"[".repeat(100_000)}${"]".repeat(100_000)}`)).toThrow(/limit of 1000 levels/);
  expect(() => read("[1e999]")).toThrow(/beyond 1.8e308/);
  expect(() => read(`{"a":${"9".repeat(400)}}`)).toThrow(/beyond 1.8e308/);
});
