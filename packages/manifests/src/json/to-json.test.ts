import { expect, test } from "vitest";
import { InputError } from "../errors/input-error";
import { toJson } from "./to-json";

test("gives what a trip through JSON gives", () => {
  class Point {
    x = 1;
  }
  const value = { at: new Date(0), gone: undefined, list: [undefined, -0], point: new Point() };
  expect(toJson(value, "it")).toEqual(JSON.parse(JSON.stringify(value)));
});

test("keeps __proto__ as data", () => {
  const text = '{"__proto__":{"a":1}}';
  expect(JSON.stringify(toJson(JSON.parse(text), "it"))).toBe(text);
});

const loop = { self: {} };
loop.self = loop;

test.each([
  [undefined, "it: the value is undefined"],
  [{ a: [new Map()] }, "it: the value at a.0 is a Map"],
  [new Set(), "write [...set]"],
  [{ n: 1n }, "at n is a bigint"],
  [[Number.NaN], "at 0 is NaN"],
  [{ p: Promise.resolve() }, "await it first"],
  [{ f() {} }, "at f is a function"],
  [loop, "holds itself"],
])("refuses what JSON would lose: %#", (value, message) => {
  expect(() => toJson(value, "it")).toThrow(message);
  expect(() => toJson(value, "it")).toThrow(InputError);
});
