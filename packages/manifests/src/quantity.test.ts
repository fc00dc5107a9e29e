import { expect, test } from "vitest";
import { readRecording } from "../../../tooling/test-data";
import { canonicalQuantity, compareQuantities, parseQuantity } from "./quantity";

test.for(readRecording("openapi/quantities.json"))("the canonical form of $quantity", ({ quantity, canonical }) => {
  const parsed = parseQuantity(quantity);
  expect(parsed && canonicalQuantity(parsed)).toBe(canonical);
});

test.for([
  ["1Gi", "1G", 1],
  [0.5, "500m", 0],
  ["9007199254740992", "9007199254740993", -1],
  ["-1e30", "1n", -1],
])("%s compared with %s is %i", ([a, b, order]) => {
  expect(compareQuantities(parseQuantity(a), parseQuantity(b))).toBe(order);
});

test("a number that JSON cannot hold, or a huge exponent, is malformed", () => {
  expect([Number.NaN, Number.POSITIVE_INFINITY, "1e999999999"].map(parseQuantity)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});
