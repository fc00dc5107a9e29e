import { InputError } from "@hookrig/manifests/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { getPath, valueResult } from "./result";

const GO_FLOATS = { "+Inf": Infinity, "-Inf": -Infinity, NaN: Number.NaN };

test.each(["paths", "paths-generated"])("gjson's answers in %s.json", (file) => {
  for (const { doc, path, ...recorded } of readRecording(`values/${file}.json`)) {
    const result = getPath(doc, path);
    const answer = {
      exists: result.exists(),
      value: result.value(),
      raw: "raw" in recorded ? result.raw() : undefined,
      string: result.string(),
      int: result.int(),
      float: result.float(),
      bool: result.bool(),
      arrayLength: result.array().length,
    };
    expect(answer, `${path} of ${JSON.stringify(doc)}`).toEqual({
      ...recorded,
      float: GO_FLOATS[recorded.float] ?? recorded.float,
    });
  }
});

describe("a result", () => {
  test("shares nothing with what it was made of, or with what it gives", () => {
    const given = { list: [{ a: 1 }] };
    const result = valueResult(given);
    given.list.push(2);
    result.value().list[0].a = 3;
    result.get("list.#(a==1)#").value()[0].a = 4;
    result.get("$.list[0]").value()[0].a = 5;
    expect(result.raw()).toBe('{"list":[{"a":1}]}');
  });

  test("can be missing, which is not null", () => {
    expect([valueResult().exists(), valueResult().value(), valueResult().raw()]).toEqual([false, undefined, ""]);
    expect([valueResult(null).exists(), valueResult(null).value(), valueResult(null).raw()]).toEqual([
      true,
      null,
      "null",
    ]);
  });

  test("gives the members of an object", () => {
    const members = valueResult(JSON.parse('{"__proto__":[1],"o":{"x":2}}')).map();
    expect(Object.entries(members).map(([key, member]) => [key, member.isArray(), member.isObject()])).toEqual([
      ["__proto__", true, false],
      ["o", false, true],
    ]);
    expect(valueResult([1]).map()).toEqual({});
  });

  test("stands for its value in JSON, in text and in a comparison", () => {
    expect(JSON.stringify({ a: valueResult([1]) })).toBe('{"a":[1]}');
    expect(`${valueResult("web")}`).toBe("web");
    expect(valueResult(1)).toEqual(valueResult(1));
    expect(valueResult(1)).not.toEqual(valueResult(2));
    expect(valueResult()).not.toEqual({});
  });

  test("refuses a path that is no text", () => {
    expect(() => valueResult([1]).get(0)).toThrow("A path is text");
  });
});

test.each([
  [`${"[@this,@this]|".repeat(40)}@this`, "steps of work"],
  [`${"@tostr|".repeat(60)}@this`, "steps of work"],
  ["[".repeat(200) + "]".repeat(200), "100 pipes and nested parts"],
  [`!${"[".repeat(2000)}${"]".repeat(2000)}`, "1000 levels"],
])("a path past a limit is refused (%#)", (path, limit) => {
  expect(() => getPath({ a: "x".repeat(100_000) }, path)).toThrow(limit);
});

test("a pattern with many stars does not backtrack", () => {
  expect(getPath(["a".repeat(5000)], `#(%"${"*a".repeat(100)}b")`).exists()).toBe(false);
});

test("any path gives JSON, nothing, or an InputError", () => {
  const words = ["#(", ")#", "==", "~true", "$.", "[?(@", "@pretty", "@dig:", "@fromstr", "@tostr", "@join", "@group"];
  const paths = fc.string({ unit: fc.constantFrom(...'ab0..|#*?\\()[]{}"!:,<%', ...words), maxLength: 10 });
  const survives = (path) => {
    let result = valueResult();
    try {
      result = getPath({ a: [{ a: 1, b: "[2]" }, [null]], b: { a: [true] } }, path);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
    expect(typeof JSON.parse(`[${result.raw()}]`)[0]).toBe(typeof result.value());
  };
  fc.assert(fc.property(paths, survives), { seed: 5, numRuns: 5000 });
});
