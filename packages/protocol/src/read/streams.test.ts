import { InputError, jsonValues } from "@hookrig/manifests/internal";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { readBatchConfig } from "./batch-config";
import { readLogLines } from "./log-lines";
import { readMetricsFile } from "./metrics-file";
import { readOperationsFile } from "./operations-file";
import { readShellConfig } from "./shell-config";
import { readValuesFile } from "./values-file";

function withWarnings(read, text) {
  const warnings = [];
  return [read(text, (message) => warnings.push(message)), warnings];
}

test("a stream gives back the values that were written to it", () => {
  // Some of the numbers are too large to read without a warning.
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const property = fc.property(fc.array(fc.jsonValue()), fc.constantFrom(" ", "\n", "\r\n\t"), (values, gap) => {
    const texts = values.map((value) => JSON.stringify(value));
    expect([...jsonValues(texts.join(gap))].map((value) => JSON.stringify(value))).toEqual(texts);
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});

test("any text gives a result or our own error", () => {
  const piece = fc.constantFrom(...'{}[]":,\\\n -&*!|', "op", "name", "object", "1e999", "null", "---", "<<", "? ");
  const property = fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
    for (const read of [
      readValuesFile,
      readMetricsFile,
      readOperationsFile,
      readLogLines,
      readBatchConfig,
      readShellConfig,
    ]) {
      try {
        read(pieces.join(""), () => {});
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }
  });
  fc.assert(property, { seed: 8, numRuns: 500 });
});

test("a values patch keeps operations that the rig will refuse, and warns of what is skipped", () => {
  const text = '[{"op":"replace","path":"/a","value":1}]{"OP":"add","path":"/b"} 7 {"op":"remove","path":"/c"}';
  expect(withWarnings(readValuesFile, text)).toEqual([
    [
      { op: "replace", path: "/a", value: 1 },
      { op: "add", path: "/b", value: null },
      { op: "remove", path: "/c" },
    ],
    [expect.stringContaining("skips 7")],
  ]);
});

test.each([
  ['{"op":"add"}\nop: add', "line 2 is not JSON"],
  ['\ufeff{"op":"add"}', "byte order mark"],
  ["[1]", "operation 1: must be an object"],
  ['{"op":"add","path":1}', "path: must be a string"],
])("refuses the values patch %j", (text, message) => {
  expect(() => readValuesFile(text, () => {})).toThrow(message);
});

test.each([
  ["entries", "0 ".repeat(250_001), "limit of 250000 entries"],
  ["nesting", "[".repeat(1001), "line 1: nested past the limit of 1000 levels"],
  ["a path's depth", `{"op":"add","path":"${"/a".repeat(1001)}"}`, "nested past the limit of 1000 levels"],
])("an output file has a limit on %s", (_, text, message) => {
  expect(() => readValuesFile(text, () => {})).toThrow(message);
});

test("a metric's short form wins over its action, unless both short forms are there", () => {
  const text = '{"name":"a","set":0,"action":"add","value":9}\n{"name":"b","set":1,"add":2}';
  expect(withWarnings(readMetricsFile, text)).toEqual([
    [{ name: "a", group: "", action: "set", value: 0, labels: {} }],
    [expect.stringContaining('skips "b", since it has no action')],
  ]);
  expect(() => readMetricsFile('{"name":"a","set":"1"}', () => {})).toThrow("metric 1.set: must be a number");
});

test("an object that jq printed over several lines is one log line", () => {
  const [lines, warnings] = withWarnings(readLogLines, 'a\r\n\n{\n  "level": "FATAL",\n  "n": {\n  }\n}\n{\nb\n');
  expect(lines).toEqual([
    { level: "info", message: "a", fields: {} },
    { level: "error", message: "hook result", fields: { hook_n: {} } },
    { level: "info", message: "{", fields: {} },
    { level: "info", message: "b", fields: {} },
  ]);
  expect(warnings).toEqual([expect.stringContaining("is not JSON")]);
});

test.each([
  ['{"name":"a","set":07}', [{ value: 7 }]],
  ['{"name":"a","set":1.}', [{ value: 1 }]],
  ['{"name":"a","set":-.5}', [{ value: -0.5 }]],
  ['{"name":"a","set":1,"labels":{"a":"x\n\ty, {07"}}', [{ labels: { a: "x\n\ty, {07" } }]],
  [',{"name":"a","set":1},\n{"name":"b","set":2}', [{ name: "a" }, { name: "b" }]],
])("the operator reads the metrics %j, which are no JSON", (text, expected) => {
  expect(withWarnings(readMetricsFile, text)).toMatchObject([expected, [expect.stringContaining("only by luck")]]);
  expect(() => readValuesFile(text, () => {})).toThrow(InputError);
});

test.each(['{"name":"a","set":.5}', '{"name":"a","set":+1}', '{"name":"a","set":1,}', '{"name":"a","set":1},'])(
  "the operator cannot read the metrics %j",
  (text) => expect(() => readMetricsFile(text, () => {})).toThrow(InputError),
);

test("a large integer is no loss in a metric, whose value is a double", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  readMetricsFile('{"name":"a","set":1766217600123456789}', () => {});
  expect(warn).not.toHaveBeenCalled();
  readValuesFile('{"op":"add","path":"/a","value":1766217600123456789}', () => {});
  expect(warn).toHaveBeenCalledOnce();
});
