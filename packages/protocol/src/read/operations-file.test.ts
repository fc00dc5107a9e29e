import { InputError } from "@hookrig/manifests/internal";
import { describe, expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { readOperationSpecs } from "./operation-specs";
import { readOperationsFile } from "./operations-file";

function read(...operations) {
  const warnings = [];
  const text = operations.map((item) => (typeof item === "string" ? item : JSON.stringify(item))).join("\n");
  return { ...readOperationsFile(text, (message) => warnings.push(message)), warnings };
}
const target = { kind: "ConfigMap", namespace: "n", name: "a" };

// The recording is of encoding/json. The operator's own decoder takes this text, and a live run applies both.
const WITH_COMMA = '{"name":"a"},{"name":"b"}';

describe("decodes as Go does", () => {
  test.each(readRecording("operator/patch-texts.json").cases)("$text", ({ text, specs, error }) => {
    const decode = () => readOperationSpecs(text, () => {}).specs;
    if (text === WITH_COMMA) expect(decode()).toEqual([{ name: "a" }, { name: "b" }]);
    else if (error) expect(decode).toThrow(InputError);
    else expect(decode()).toEqual(specs);
  });
});

test.each([
  ["nesting", `object: ${"[".repeat(5000)}`, "line 1: nested past the limit of 300 levels"],
  ["aliases", `object:\n  a: &a [x]\n  b: [${"*a,".repeat(101)}]`, "limit of 100 times"],
  ["anchors", `object: [${"&a x, *a,".repeat(1001)}]`, "limit of 1000 aliases"],
  ["stray brackets", `object: ${"]".repeat(4e6)}`, "line 1: Unexpected"],
  ["a repeated key", "object:\n  a: 1\n  a: 2", "line 3: this key is repeated"],
])("hostile YAML is refused with its cause: %s", (_, text, message) => {
  expect(() => readOperationsFile(text, () => {})).toThrow(message);
});

test("a patch given as text stays text, and an object given as text is parsed", () => {
  const { operations } = read(
    { operation: "MergePatch", ...target, mergePatch: "data: {}", subresource: "/status" },
    { operation: "JQPatch", ...target, jqFilter: ".", ignoreMissingObject: true },
    { operation: "Create", object: "kind: Pod\nmetadata: {name: web}" },
    { operation: "Create", object: "kind: [" },
  );
  expect(operations).toMatchObject([
    { type: "MergePatch", patch: "data: {}", options: { subresource: "/status" } },
    { type: "JQFilter", jqFilter: ".", options: { ignoreMissingObject: true } },
    { type: "Create", kind: "Pod", name: "web" },
    { type: "Create", patch: "kind: [" },
  ]);
});

test.each([
  [{ operation: "Remove", ...target }, '"Remove" is no operation'],
  [{ operation: "JQFilter", ...target, jqFilter: "." }, "is no operation"],
  [{ operation: "constructor", ...target }, "is no operation"],
  [target, 'needs the key "operation"'],
  [{ operation: "Delete", kind: "Pod" }, "needs a kind and a name"],
  [{ operation: "Create", object: {} }, 'needs an "object"'],
  [{ operation: "JQPatch", ...target, jqFilter: "" }, "needs a jqFilter"],
  [{ operation: "MergePatch", ...target, mergePatch: [1] }, "needs a mergePatch"],
  [{ operation: "JSONPatch", ...target, jsonPatch: [] }, "needs a jsonPatch"],
  [{ operation: "JSONPatch", ...target, jsonPatch: [{ op: "remove", path: "/a" }] }, "in the first step"],
  [[{ operation: "Delete", ...target }], "it holds a list"],
  ["operation: Delete\nkind: Pod\nname: a\n---\n", "operation 2: is empty"],
  [`{"object":${"[".repeat(100_000)}${"]".repeat(100_000)}}`, "limit of 1000 levels"],
])("refuses case %#: $1", (operation, message) => {
  expect(() => read(operation)).toThrow(message);
});

test("only the first step of a JSON Patch needs a value", () => {
  const jsonPatch = [
    { op: "remove", path: "/a", value: null },
    { op: "remove", path: "/b" },
  ];
  expect(read({ operation: "JSONPatch", ...target, jsonPatch }).operations[0].patch).toEqual(jsonPatch);
});

test.each([
  [{ ignoreMissingObjects: true }, "does not know ignoreMissingObjects"],
  [{ ignoreHookError: true }, "ignoreHookError does nothing"],
  [{ subresorce: "status" }, 'ignores the key "subresorce". Did you mean "subresource"?'],
])("warns of %j", (extra, message) => {
  const { operations, warnings } = read({ operation: "JQPatch", ...target, jqFilter: ".", ...extra });
  expect(warnings).toEqual([expect.stringContaining(message)]);
  expect(operations[0].options.ignoreMissingObject).toBeUndefined();
});

test("an integer makes CreateOrUpdate fatal in YAML only", () => {
  expect(read("operation: CreateOrUpdate\nobject: {spec: {ports: [80]}}").fatalUpdates).toHaveLength(1);
  expect(read("operation: CreateOrUpdate\nobject: {spec: {ports: ['80']}}").fatalUpdates).toEqual([]);
  expect(read({ operation: "CreateOrUpdate", object: { spec: { ports: [80] } } }).fatalUpdates).toEqual([]);
});

test.each([
  ["1.0", 1, false],
  ["1e3", 1000, false],
  ["0x10", 16, true],
  ["2024-1-2", "2024-01-02T00:00:00Z", true],
  ["2024-01-02T03:04:05.50+00:00", "2024-01-02T03:04:05.5Z", true],
  ["2024-01-02 3:04:05", "2024-01-02T03:04:05Z", true],
  ["2024-01-02T03:04:05", "2024-01-02T03:04:05", false],
  ["2024-02-30", "2024-02-30", false],
  ["'2024-01-02'", "2024-01-02", false],
])("in YAML %s is %j, and fatal to an update: %s", (scalar, value, isFatal) => {
  const { operations, fatalUpdates } = read(
    `operation: Delete\nkind: Pod\nname: 1\n---\noperation: CreateOrUpdate\nobject:\n  k: ${scalar}`,
  );
  expect(operations[1].object).toEqual({ k: value });
  expect(fatalUpdates).toEqual(isFatal ? [operations[1]] : []);
});

test("JSON with a line break in a string is still JSON, so the break is not folded", () => {
  const { operations } = read('{"operation":"Create","object":{"text":"a\nb","month":010}}');
  expect(operations[0].object).toEqual({ text: "a\nb", month: 10 });
});
