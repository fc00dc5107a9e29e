import { expect, test } from "vitest";
import { answerOf } from "../fixtures/answer";

// Each of these limits takes a second or so to reach.
test.each([
  ["def f: 1 + f; try f catch 0", "recursion depth limit of 500,000 nested calls"],
  ["def f: f, 1; f", "recursion depth limit of 1,000,000 unfinished generators"],
  ["range(infinite)", "output limit of 1,000,000 outputs"],
  ["reduce range(60) as $i (0; [., .])", "output limit of 20,000,000 values"],
])("stops %s", (filter, limit) => {
  const { error, message } = answerOf(filter, null, { timeoutMs: Number.POSITIVE_INFINITY });
  expect([error, message]).toEqual(["runtime", expect.stringContaining(limit)]);
});
