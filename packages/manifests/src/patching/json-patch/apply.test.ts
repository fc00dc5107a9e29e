import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeShared, readRecording } from "../../../../../tooling/test-data";
import { InputError } from "../../errors/input-error";
import { applyJsonPatch } from "./apply";

function check({ doc, patch, expected, error }) {
  const before = JSON.stringify({ doc, patch });
  if (error) expect(() => applyJsonPatch(doc, patch), before).toThrow(InputError);
  else expect(applyJsonPatch(doc, patch), before).toEqual(expected);
  expect(JSON.stringify({ doc, patch })).toBe(before);
}

/** Where the API server's library leaves RFC 6902, by the comment or error of the suite's record. */
const DEPARTURES = {
  "replace object document with array document?": { error: true },
  "replace array document with object document?": { error: true },
  "replacing the root of the document is possible with add": { error: true },
  "Out of bounds (lower)": { expected: { bar: [1, 2, "5"] } },
  "test with bad array number that has leading zeros": { expected: ["foo", "bar"] },
  "missing 'value' parameter to add": { expected: [1, null] },
  "missing 'value' parameter to replace": { expected: [null] },
  "missing from location to copy": { expected: { foo: null } },
};

describeShared("the JSON Patch suite", "conformance/json-patch", (folder) => {
  test.each([
    ["tests.json", 9],
    ["spec_tests.json", 0],
  ])("%s, but for what it disables itself, with %i departures", (file, count) => {
    const records = JSON.parse(readFileSync(join(folder, file), "utf8")).filter(({ disabled }) => !disabled);
    const departureOf = ({ comment, error }) => DEPARTURES[comment ?? error];
    for (const record of records) check({ doc: record.doc, patch: record.patch, ...(departureOf(record) ?? record) });
    expect(records.filter(departureOf)).toHaveLength(count);
  });
});

test("the answers of the API server's library", () => {
  for (const recorded of readRecording("values/json-patch-generated.json")) check(recorded);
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

test("constructor, prototype and hasOwnProperty are data, and no prototype changes", () => {
  const data = JSON.parse('{"constructor":{"prototype":{"x":1}},"hasOwnProperty":1,"__proto__":{"x":2}}');
  const patched = applyJsonPatch({ a: { constructor: { prototype: {} }, hasOwnProperty: 1 }, b: { x: 2 } }, [
    { op: "add", path: "/a/constructor/prototype/x", value: 1 },
    { op: "move", from: "/b", path: "/a/__proto__" },
    { op: "test", path: "/a", value: data },
  ]);
  expect(JSON.stringify(patched)).toBe(JSON.stringify({ a: data }));
  expect(patched.a.x).toBeUndefined();
  expect(() => applyJsonPatch({}, [{ op: "add", path: "/constructor/prototype/x", value: 1 }])).toThrow("not exist");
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
