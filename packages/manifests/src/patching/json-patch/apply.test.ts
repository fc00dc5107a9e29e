import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeShared, readRecording } from "../../../../../tooling/test-data";
import { InputError } from "../../errors/input-error";
import { applyJsonPatch } from "./apply";

function check({ doc, patch, expected, error }, options) {
  const before = JSON.stringify({ doc, patch });
  if (error) expect(() => applyJsonPatch(doc, patch, options), before).toThrow(InputError);
  else expect(applyJsonPatch(doc, patch, options), before).toEqual(expected);
  expect(JSON.stringify({ doc, patch })).toBe(before);
}

describeShared("the JSON Patch suite", "conformance/json-patch", (folder) => {
  test.each(["tests.json", "spec_tests.json"])("%s, but for what it disables itself", (file) => {
    for (const record of JSON.parse(readFileSync(join(folder, file), "utf8"))) if (!record.disabled) check(record);
  });
});

test("the answers of the API server's library", () => {
  for (const recorded of readRecording("values/json-patch-generated.json")) check(recorded, { dialect: "kubernetes" });
});

test("__proto__ and constructor are data", () => {
  const patched = applyJsonPatch({}, [
    { op: "add", path: "/__proto__", value: {} },
    { op: "add", path: "/__proto__/x", value: 1 },
  ]);
  expect(JSON.stringify(patched)).toBe('{"__proto__":{"x":1}}');
  expect(() => applyJsonPatch({}, [{ op: "add", path: "/__proto__/x", value: 1 }])).toThrow("does not exist");
  expect(() => applyJsonPatch({}, [{ op: "remove", path: "/constructor" }])).toThrow("does not exist");
});

test("a copy is independent of its original", () => {
  const patch = [
    { op: "add", path: "/a/-", value: 1 },
    { op: "copy", from: "/a", path: "/b" },
    { op: "add", path: "/b/-", value: 2 },
  ];
  check({ doc: { a: [] }, patch, expected: { a: [1], b: [1, 2] } });
});

test("an error names the operation and the cause", () => {
  const patch = [
    { op: "remove", path: "/a" },
    { op: "add", path: "/a/b", value: 1 },
  ];
  expect(() => applyJsonPatch({ a: {} }, patch)).toThrow(
    'operation 2 (add /a/b) fails: its parent "/a" does not exist.',
  );
});

test("copies and depth are limited", () => {
  const doubling = Array(60).fill({ op: "copy", from: "/a", path: "/a/-" });
  expect(() => applyJsonPatch({ a: ["x".repeat(10_000)] }, doubling)).toThrow("limit of 1000000 values");
  const deep = JSON.parse(`${"[".repeat(999)}${"]".repeat(999)}`);
  expect(() => applyJsonPatch({ a: deep, b: {} }, [{ op: "move", from: "/a", path: "/b/c" }])).toThrow("1000 levels");
});
