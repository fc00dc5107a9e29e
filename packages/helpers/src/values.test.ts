import { expect, test } from "vitest";
import { marshalValues, newValues, newValuesFromJSON, newValuesFromYAML } from "./index";

test("each maker seeds a real collector", () => {
  for (const values of [
    newValues({ a: { b: 1 } }),
    newValuesFromJSON('{"a":{"b":1}}'),
    newValuesFromYAML("a: {b: 1}"),
  ]) {
    expect(values.get("a.b").int()).toBe(1);
    values.set("a.c", ["x"]);
    values.remove("a.b");
    values.remove("absent");
    expect(marshalValues(values)).toBe('[{"op":"add","path":"/a/c","value":["x"]},{"op":"remove","path":"/a/b"}]');
  }
});

test("nothing, or a blank text, is {}", () => {
  for (const values of [newValues(), newValues(null), newValuesFromJSON(" \n"), newValuesFromYAML("# none\n")]) {
    expect(values.getRaw("@this")).toEqual({});
    expect(marshalValues(values)).toBe("[]");
  }
});

test("the seed is copied", () => {
  const seed = { a: { b: 1 } };
  const values = newValues(seed);
  seed.a.b = 2;
  expect(values.getRaw("a")).toEqual({ b: 1 });
});

test("refuses what is no values document", () => {
  expect(() => newValuesFromJSON('{\n\n"a": 1,}')).toThrow(/newValuesFromJSON, line 3/);
  expect(() => newValuesFromJSON("[]")).toThrow(/JSON object/);
  expect(() => newValuesFromYAML("a: 1\n b: 2")).toThrow(/newValuesFromYAML.*line 2/);
  expect(() => newValuesFromYAML(undefined)).toThrow(/got undefined/);
  expect(() => newValues([])).toThrow(/mapping/);
  expect(() => marshalValues({})).toThrow(/values collector/);
});
