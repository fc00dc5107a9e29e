import { expect, test } from "vitest";
import { folderOf } from "../fixtures/folder";
import { loadOpenAPISchema } from "./load";
import { mergeValues } from "./merge-values";
import { schemaDefaults } from "./schema-defaults";

test("x-extend follows a chain of files, and the child wins", () => {
  const path = folderOf({
    "values.yaml": { "x-extend": { schema: "a/parent.yaml" }, required: ["c"], properties: { c: { default: 3 } } },
    "a/parent.yaml": { "x-extend": { schema: "base.json" }, title: "T", type: "object", properties: { c: {} } },
    "a/base.json": { "x-note": 1, required: ["b", "c"], properties: { b: {} } },
  })("values.yaml");
  expect(loadOpenAPISchema(path)).toEqual({
    "x-extend": { schema: "a/parent.yaml" },
    "x-note": 1,
    title: "T",
    required: ["b", "c"],
    properties: { b: {}, c: { default: 3 } },
  });
});

test("x-extend in a circle, a missing file and a list are each named", () => {
  const file = folderOf({ a: { "x-extend": { schema: "b" } }, b: { "x-extend": { schema: "a" } }, list: "- 1" });
  expect(() => loadOpenAPISchema(file("a"))).toThrow(/circle: .*a → .*b → .*a\./);
  expect(() => loadOpenAPISchema(file("none"))).toThrow(/none: no such file/);
  expect(() => loadOpenAPISchema(file("list"))).toThrow(/holds a list/);
});

test("schemaDefaults and mergeValues share nothing with their arguments", () => {
  const schema = { properties: { list: { default: [1] } } };
  const [base, override] = [schemaDefaults(schema), { other: [2] }];
  const merged = mergeValues(base, override);
  merged.list.pop();
  merged.other.pop();
  expect([base, override]).toEqual([{ list: [1] }, { other: [2] }]);
  base.list.pop();
  expect(schema.properties.list.default).toEqual([1]);
});

test("mergeValues treats __proto__ as data", () => {
  const merged = mergeValues({}, JSON.parse('{"__proto__": {"a": 1}}'));
  expect(JSON.stringify(merged)).toBe('{"__proto__":{"a":1}}');
  expect(merged.a).toBeUndefined();
});

test("what is no object is refused", () => {
  expect(() => mergeValues({}, [])).toThrow("mergeValues: override: expected a plain object, but got an array.");
  expect(() => schemaDefaults("values.yaml")).toThrow(/load the file, first/);
});
