import { isDeepStrictEqual } from "node:util";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anything, MockController, satisfying, valueResult } from "../index";
import { captureArguments } from "./capture";
import { compareArguments } from "./compare";

const matches = (expected, actual) => compareArguments(captureArguments(expected), actual).length === 0;

class Pod {
  name = "web";
}
function loop(name) {
  const value = { name, children: [] };
  value.children.push(value);
  return value;
}
const [signal, mock] = [AbortSignal.abort(), new MockController().clock()];

test.each([
  [
    { a: 1, b: [2] },
    { b: [2], a: 1 },
    { a: 1, b: [2, 3] },
  ],
  [{ a: 1 }, { a: 1, b: undefined }, { a: 1, b: null }],
  [{ name: "web" }, new Pod(), { name: "db" }],
  [{ a: [1] }, runInNewContext("({a: [1]})"), { a: { 0: 1 } }],
  [JSON.parse('{"__proto__":1}'), JSON.parse('{"__proto__":1}'), {}],
  [Number.NaN, Number.NaN, undefined],
  [new Date(1), new Date(1), new Date(2)],
  [new Error("a"), new Error("a"), new Error("b")],
  [new Set([1, { a: 2 }]), new Set([{ a: 2 }, 1]), new Set([1, { a: 3 }])],
  [new Map([["a", [1]]]), new Map([["a", [1]]]), new Map([["a", [2]]])],
  [Buffer.from("ab"), new Uint8Array([97, 98]), Buffer.from("ba")],
  [new URL("https://a.invalid"), new URL("https://a.invalid/"), new URL("https://b.invalid")],
  [signal, signal, AbortSignal.abort()],
  [mock, mock, new MockController().clock()],
  [{}, Object.create(null), new (class {})()],
  [loop("a"), loop("a"), loop("b")],
  [{ a: [anything(), satisfying((n) => n > 1)] }, { a: [null, 2] }, { a: [null, 1] }],
  [{ a: expect.any(Number) }, { a: 1 }, { a: "1" }],
  [satisfying((pod) => pod.metadata.name === "web"), { metadata: { name: "web" } }, {}],
])("%o matches one value and not another", (expected, alike, other) => {
  expect(matches([expected], [alike])).toBe(true);
  expect(matches([expected], [other])).toBe(false);
});

test("agrees with Node on JSON data", () => {
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(null, 0, "", "0"),
      fc.array(tie("json"), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom("0", "a"), tie("json"), { noNullPrototype: true }),
    ),
  }));
  fc.assert(
    fc.property(json, json, (a, b) => matches([a], [b]) === isDeepStrictEqual(a, b) && matches([a], [a])),
    { seed: 4, numRuns: 500 },
  );
});

test("undefined at the end does not matter, and any other argument does", () => {
  expect(matches(["a"], ["a", undefined])).toBe(true);
  expect(matches(["a", undefined], ["a"])).toBe(true);
  expect(matches(["a", anything()], ["a"])).toBe(true);
  expect(matches(["a"], ["a", {}])).toBe(false);
  expect(matches([], ["a"])).toBe(false);
});

test("when() keeps its arguments as they were", () => {
  const values = new MockController().values();
  const expected = { list: [1], at: new Date(1), bytes: Buffer.from("a") };
  values.setMock.when("a", expected);
  expected.list.push(2);
  expected.at.setTime(2);
  expected.bytes[0] = 0;
  expect(() => values.set("a", expected)).toThrow(/at list.*\n.*at at.*\n.*at bytes/);
});

test("a predicate that throws or is asynchronous does not match, and the message says why", () => {
  const values = new MockController().values();
  values.getMock.when(satisfying(async () => true)).thenReturn(valueResult());
  values.removeMock.when(satisfying((path) => path.missing()));
  expect(() => values.get("a")).toThrow(/the predicate is asynchronous/);
  expect(() => values.remove("a")).toThrow(/expected satisfying\(.*missing.*is not a function/);
});

test("very deep data is refused without overflowing the stack", () => {
  const deep = () => Array.from({ length: 50_000 }).reduce((inner) => [inner], []);
  const values = new MockController().values();
  values.setMock.when("a", deep());
  expect(() => values.set("a", deep())).toThrow(/limit of 1000 levels/);
});
