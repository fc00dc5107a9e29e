import { expect, onTestFinished, test, vi } from "vitest";
import { answerOf } from "../fixtures/answer";

// On a busy machine the time limit could otherwise come first.
const unhurried = { timeoutMs: Number.POSITIVE_INFINITY };

test.each([
  ["def f: if . == 0 then 0 else (. - 1 | f) + 1 end; f", 100_000],
  ["def f(g): if . == 0 then g else . - 1 | f(g + 1) end; f(.)", 100_000],
  ["def f: if . == 0 then 0 else try (. - 1 | first(f) | . + 1) catch 0 end; f", 100_000],
  ["until(. == 0; . - 1)", 0],
  ["[recurse(. - 1; . > 0)] | length", 100_000],
  [
    "reduce range(.) as $i (0; [.]) | [([..] | length), (tojson | length), flatten, . == .]",
    [100_001, 200_001, [0], true],
  ],
  ['reduce range(.) as $i ({}; .["k\\($i)"] = $i) | length', 100_000],
  ['reduce range(.) as $i ({}; setpath(["a", "k\\($i)"]; $i)) | .a | length', 100_000],
  ['"a" * . + "!" | test("^(a+)+$")', false],
])("manages %s on 100,000", (filter, output) => {
  expect(answerOf(filter, 100_000, unhurried)).toEqual({ outputs: [output] });
});

test.each([
  ["def f: f; f", "recursion depth limit of 2,000,000 tail calls"],
  ['"a" * 1e7 | repeat(.)', "output limit of 200,000,000 characters"],
  ["recurse([.])", "value depth limit of 1,000"],
  ["reduce range(2000) as $i ({}; {a: .}) | . * . | 1", "value depth limit of 1,000"],
  ["reduce range(60) as $i ([1]; . + .)", "array size limit of 5,000,000"],
  ['reduce range(60) as $i ("a"; "\\(.)\\(.)")', "string size limit of 50,000,000"],
  ['"[" * 2e7 | fromjson', "memory limit"],
  ['"a" * 1e6 | test("a{1000}")', "regular expression limit of 500,000,000 steps"],
  ['"" | test("a" * 1e6)', "regular expression limit of 100,000 characters"],
])("stops %s", (filter, limit) => {
  const { error, message } = answerOf(filter, null, unhurried);
  expect([error, message]).toEqual(["runtime", expect.stringContaining(limit)]);
});

test.each([
  "last(range(infinite))",
  "reduce range(60) as $i (0; [., .]) | . == .",
  `def f0: . + 1; ${Array.from({ length: 50 }, (_, i) => `def f${i + 1}: f${i} | f${i};`).join("")} f50`,
])("stops at timeoutMs, which try cannot catch: %#", (filter) => {
  expect(answerOf(`1, try (${filter}) catch 2`, null, { timeoutMs: 20 })).toEqual({
    outputs: [1],
    error: "runtime",
    message: expect.stringContaining("time limit of 20 ms"),
  });
});

test("stops in time under fake timers too", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  expect(answerOf("last(range(1e8))", null, { timeoutMs: 20 }).message).toContain("time limit");
});

test.each([
  ["(".repeat(5000), "filter depth limit"],
  [`1${"+1".repeat(5000)}`, "filter depth limit"],
  ['"\\('.repeat(5000), "filter depth limit"],
  [`${"def f: 1;".repeat(5000)} f`, "2,000 names in scope"],
  [" ".repeat(1_000_001), "1,000,000 characters"],
])("refuses a filter that is too big: %#", (filter, limit) => {
  expect(answerOf(filter, null)).toMatchObject({ error: "compile", message: expect.stringContaining(limit) });
});

test("refuses to give back an input that holds itself", () => {
  const loop = [];
  loop.push(loop);
  expect(answerOf(".", loop).message).toContain("value depth limit");
});
