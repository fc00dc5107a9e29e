import { applyJsonPatch } from "@hookrig/manifests/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { ValuesCollector } from "./collector";
import { getPath } from "./result";

// Unlike the Go SDK, a write names the key that `get` reads.
const DEPARTURES = {
  "key with an escaped dot: set": ["/m/internal/labels/example.com"],
  "key with an escaped dot: remove": ["/m/internal/labels/example.com"],
  "key with a slash": ["/m/internal/labels/team~1name"],
  "keys with tildes": ["/m/internal/a~01b", "/m/internal/c~00d", "/m/internal/e~0f"],
};

describe("the Go SDK's patches", () => {
  for (const { name, values, calls, patches } of readRecording("values/patches.json")) {
    test(name, () => {
      const collector = new ValuesCollector(values);
      for (const [method, ...args] of calls) collector[method](...args);
      const expected = patches.map((patch, i) => ({ ...patch, path: DEPARTURES[name]?.[i] ?? patch.path }));
      expect(collector.getPatches()).toStrictEqual(expected);
    });
  }
});

test("reads do not see writes, and nothing is shared", () => {
  const document = { m: { list: [1] } };
  const values = new ValuesCollector(document);
  const given = { a: [1] };
  values.set("m.new", given);
  given.a.push(2);
  values.getPatches()[0].value.a.push(3);
  values.getRaw("m.list").push(4);
  expect([values.exists("m.new"), values.getOk("m.new"), values.getOk("m.list.0").int()]).toEqual([
    false,
    undefined,
    1,
  ]);
  expect(values.getPatches()).toEqual([{ op: "add", path: "/m/new", value: { a: [1] } }]);
  expect(document).toEqual({ m: { list: [1] } });
});

test("arrayCount counts only an array", () => {
  const values = new ValuesCollector({ list: [1, 2], text: "ab" }, "configValues");
  expect(values.arrayCount("list")).toBe(2);
  expect(() => values.arrayCount("text")).toThrow(
    'configValues.arrayCount("text"): not an array: the value is a string',
  );
  expect(() => values.arrayCount("none")).toThrow("nothing is there");
});

test.each([
  "",
  "l.#",
  "l.#.a",
  'l.#(a=="b").c',
  "a.*",
  "a?",
  "a|b",
  "a.@reverse",
  "a.{b}",
  "[a]",
  "$.a",
  "..0",
  "!true",
])("a write to %j is refused", (path) => {
  const values = new ValuesCollector({});
  expect(() => values.set(path, 1)).toThrow("Cannot write to");
  expect(() => values.remove(path)).toThrow("Cannot write to");
});

test("a value that JSON cannot hold is refused at the call", () => {
  expect(() => new ValuesCollector({}).set("a", undefined)).toThrow('values.set("a"): the value is undefined');
});

test("set writes the key that get reads", () => {
  const keys = fc.string({ unit: fc.constantFrom(..."a0./~\\*?|#@[{!$(é", "@this", "__proto__"), maxLength: 4 });
  const roundTrip = (key) => {
    const path = `m.${key.replace(/[.\\*?|#@[{]/g, "\\$&")}`;
    const values = new ValuesCollector({ m: {} });
    values.set(path, 1);
    const patched = applyJsonPatch({ m: {} }, values.getPatches());
    expect([Object.keys(patched.m), getPath(patched, path).value()]).toEqual([[key], 1]);
  };
  fc.assert(fc.property(keys, roundTrip), { seed: 6, numRuns: 500 });
});
