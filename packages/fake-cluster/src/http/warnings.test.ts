import { expect, test } from "vitest";
import { warningHeaders } from "./warnings";

const lengths = (texts) => warningHeaders(texts).map((header) => header.length - '299 - ""'.length);

test("warnings are whole until they exceed 4096 characters together, and then cut and counted", () => {
  expect(lengths(["a".repeat(4000), "b".repeat(96)])).toEqual([4000, 96]);
  expect(lengths(["a".repeat(4000), "b".repeat(97), "c".repeat(300)])).toEqual([256, 97, 256]);
  expect(lengths(Array.from({ length: 30 }, (_, index) => `${index}`.padEnd(300)))).toEqual(Array(16).fill(256));
});

test("a repeated or empty warning is dropped, and so is one with a line break", () => {
  expect(warningHeaders(['"a"', '"a"', "", "b\nc"])).toEqual(['299 - "\\"a\\""']);
});
