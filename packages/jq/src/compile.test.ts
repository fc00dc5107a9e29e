import { describe, expect, test, vi } from "vitest";
import { answerOf } from "./fixtures/answer";
import { compile, JqError } from "./index";

describe("the cache", () => {
  test("gives the same filter for the same text", () => {
    expect(compile(".a | .b")).toBe(compile(".a | .b"));
  });

  test("lets old filters go", () => {
    const old = compile(".old");
    for (let i = 0; i < 500; i++) compile(`.f${i}`);
    expect(compile(".old")).not.toBe(old);
  });
});

describe("outputs", () => {
  test.each(["[]", "{}", "[1, [2]]", "{a: {b: []}}", "$ENV", "builtins", "path(.[1:])", "[] as $x | $x, 1"])(
    "of %s share nothing with a later run",
    (filter) => {
      const spoil = (value) => {
        if (typeof value !== "object" || value === null) return;
        Object.values(value).forEach(spoil);
        value[0] = "spoiled";
      };
      const first = compile(filter).run(null);
      const before = structuredClone(first);
      spoil(first);
      expect(compile(filter).run(null)).toEqual(before);
    },
  );

  test("have their keys in gojq's order", () => {
    const outputs = compile('., {z: 1, "😀": 2, "\uffff": 3, a: 4}, (.c = 1)').run({ d: { y: 1, x: 2 }, b: 1 });
    expect(JSON.stringify(outputs)).toBe(
      '[{"b":1,"d":{"x":2,"y":1}},{"a":4,"z":1,"\uffff":3,"😀":2},{"b":1,"c":1,"d":{"x":2,"y":1}}]',
    );
  });

  test("are real JSON", () => {
    expect(compile('{a: [nan, infinite, -0.0], ("/w" | @base64d): 1}').run(null)).toStrictEqual([
      { a: [null, Number.MAX_VALUE, 0], "\ufffd": 1 },
    ]);
  });

  test("keep __proto__ as a key", () => {
    const [output] = compile(".__proto__.polluted = true | .A = 1").run({});
    expect(JSON.stringify(output)).toBe('{"A":1,"__proto__":{"polluted":true}}');
    expect(Object.getPrototypeOf(output)).toBe(Object.prototype);
    expect({}.polluted).toBeUndefined();
  });
});

describe("the clock", () => {
  const date = new Date("2025-01-01T00:00:00.500Z");

  test("is a Date or a function, and by default the machine's", () => {
    expect(compile("now").run(null, { now: date })).toEqual([1735689600.5]);
    expect(compile("now | todate").run(null, { now: () => date })).toEqual(["2025-01-01T00:00:00Z"]);
    expect(compile("now").run(null)[0]).toBeCloseTo(Date.now() / 1000, -2);
  });

  test.each([
    ["def f: now; {a: f}", true],
    [".now", false],
    ['"now"', false],
    ["def now: 1; now", false],
  ])("is read by %s: %s", (filter, reads) => {
    const now = vi.fn(() => date);
    compile(filter).run(null, { now });
    expect([compile(filter).usesClock, now.mock.calls.length]).toEqual([reads, Number(reads)]);
  });
});

describe("errors", () => {
  test.each([
    ["{\n\tname: .a,\n\tb: nope(1)\n}", "function not defined: nope/1 at line 3, column 5\n     b: nope(1)\n        ^"],
    ["[.a,]", 'unexpected token "]" at line 1, column 5\n    [.a,]\n        ^'],
    [".a |\n", "unexpected EOF at line 1, column 5\n    .a |\n        ^"],
    ['"a\\q"', 'invalid escape sequence "\\q" in string literal at line 1, column 3\n    "a\\q"\n      ^'],
    [
      `${" ".repeat(99)}$x`,
      `variable not defined: $x at line 1, column 100\n    …${" ".repeat(60)}$x\n${" ".repeat(65)}^`,
    ],
  ])("point at their place in %j", (filter, message) => {
    expect(() => compile(filter)).toThrow(new JqError("compile", message));
  });

  test("carry the outputs before them, and leave the filter fit to run again", () => {
    expect(answerOf(".[][]", [[1], null, [2]])).toEqual({
      error: "runtime",
      message: "cannot iterate over: null",
      outputs: [1],
    });
    expect(answerOf(".[][]", [[3]])).toEqual({ outputs: [3] });
  });

  test.each([
    [1, null, undefined, "must be a string"],
    [".", undefined, undefined, "the input is undefined"],
    [".", { a: 1n }, undefined, "it holds a bigint"],
    [".", null, 5, "must be an object"],
    [".", null, { timeout: 1 }, 'unknown option "timeout"'],
    [".", null, { timeoutMs: 0 }, "timeoutMs must be"],
    [".", null, { now: 5 }, "now must be"],
    ["now", null, { now: () => new Date("never") }, "now must be"],
  ])("name a wrong call: %s, %s, %o", (filter, input, options, text) => {
    expect(answerOf(filter, input, options).message).toContain(text);
  });

  test("are known across copies of the package", () => {
    class Special extends JqError {}
    expect({ [Symbol.for("hookrig.JqError")]: true }).toBeInstanceOf(JqError);
    expect(new Error()).not.toBeInstanceOf(JqError);
    expect(new JqError("runtime", "")).not.toBeInstanceOf(Special);
  });
});
