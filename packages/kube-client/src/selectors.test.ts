import fc from "fast-check";
import { expect, test } from "vitest";
import { isApiError } from "./api-error";
import { parseFieldSelector } from "./field-selector";
import { formatLabelSelector, labelMatcher, labelSelectorProblems } from "./label-selector";

const options = { seed: 1, numRuns: 2000 };

test.each([
  ["", true],
  ["app = web , n>1,n<3", true],
  ["app notin (db, ),!tier", true],
  ["empty=,empty in ()", true],
  ["constructor", false],
  ["app>1", false],
])("%j on some labels is %s", (selector, matches) => {
  expect(labelMatcher(selector)({ app: "web", n: "2", empty: "" })).toBe(matches);
});

test.each([
  [{ app: "web" }, /unknown key "app"/],
  [{ matchLabels: { n: 1 } }, /to a string/],
  [{ matchLabels: { a: "b,c=d" } }, /the value "b,c=d"/],
  [{ matchExpressions: [{ key: "a", operator: "In" }] }, /at least one value/],
  [{ matchExpressions: [{ key: "a", operator: "Gt", values: ["1"] }] }, /must be one of/],
])("%j is malformed, and never matches all", (selector, problem) => {
  expect(labelSelectorProblems(selector).join()).toMatch(problem);
  expect(() => labelMatcher(selector)).toThrow(problem);
});

test("a field selector has escapes", () => {
  expect(parseFieldSelector("a!=x\\,y\\=,,b==")).toEqual([
    { field: "a", value: "x,y=", equal: false },
    { field: "b", value: "", equal: true },
  ]);
});

test("any text is a selector or a BadRequest", () => {
  const pieces = fc.constantFrom(..."=!(),<> \\/-\0é1a", "in", "notin", "__proto__");
  const parses = (text, parse) => {
    try {
      return parse(text) !== undefined;
    } catch (error) {
      return isApiError(error, "BadRequest");
    }
  };
  const matches = (text) => labelMatcher(text)({ a: "1", in: "a" });
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (text) => parses(text, matches) && parses(text, parseFieldSelector)),
    options,
  );
});

test("a selector and its text match the same labels", () => {
  const [key, value] = [fc.constantFrom("a", "in", "x.io/b"), fc.constantFrom("", "1", "notin")];
  const expression = fc.oneof(
    fc.record({ key, operator: fc.constantFrom("In", "NotIn"), values: fc.array(value, { minLength: 1 }) }),
    fc.record({ key, operator: fc.constantFrom("Exists", "DoesNotExist") }),
  );
  const selectors = fc.record({
    matchLabels: fc.dictionary(key, value, { maxKeys: 1 }),
    matchExpressions: fc.array(expression, { maxLength: 2 }),
  });
  const agree = (selector, labels) =>
    labelMatcher(selector)(labels) === labelMatcher(formatLabelSelector(selector))(labels);
  fc.assert(fc.property(selectors, fc.dictionary(key, value), agree), options);
});
