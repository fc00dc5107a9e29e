import { expect, test } from "vitest";
import { JqError, jqRunOnObject, jqRunOnString, snapshotYAML } from "./index";

test.each([
  ["{name: .a[0]}", { name: 1 }],
  ["empty", null],
  [".a[]", [1, 2]],
  [".a", [1, 2]],
  [".a == []", false],
  ["now | todate", "2025-01-01T00:00:00Z"],
])("%s gives what a snapshot would hold", (filter, result) => {
  expect(jqRunOnString(filter, '{"a":[1,2]}')).toEqual(result);
  expect(jqRunOnObject(filter, { a: [1, 2] })).toEqual(result);
  expect(jqRunOnObject(filter, snapshotYAML("a: [1, 2]"))).toEqual(result);
});

test("the result is the caller's own", () => {
  const input = { a: { n: 1 } };
  const filter = "{first: .a, second: .a, constant: {n: 1}}";
  const result = jqRunOnObject(filter, input);
  result.first.n = 2;
  result.constant.n = 2;
  expect(result.second.n).toBe(1);
  expect(jqRunOnObject(filter, input)).toEqual({ first: { n: 1 }, second: { n: 1 }, constant: { n: 1 } });
});

test("a bad filter or input throws", () => {
  expect(() => jqRunOnObject(".a |", {})).toThrow(JqError);
  expect(() => jqRunOnObject(".a[]", {})).toThrow(/iterate/);
  expect(() => jqRunOnString(".", '{\n"a"')).toThrow(/jqRunOnString, line 2/);
  expect(() => jqRunOnString(".", "")).toThrow(/blank/);
  expect(() => jqRunOnObject(".", undefined)).toThrow(/undefined/);
});
