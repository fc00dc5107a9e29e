import { expect, test } from "vitest";
import { deepFreeze } from "../fixtures/answer";
import { compile } from "../index";

const EACH_SLICE = ".[range(length) | {start: ., end: (. + 1)}]";

// A copy of the array for each slice would pass the memory limit.
test.each(["= [0]", "|= map(0)"])("many slices %s", (change) => {
  const items = deepFreeze(Array.from({ length: 20_000 }, (_, i) => i));
  const filter = compile(`${EACH_SLICE} ${change} | length, add`);
  expect(filter.run(items, { timeoutMs: Infinity })).toEqual([20_000, 0]);
});

test("slices of another length move what follows, and the input stays as it was", () => {
  const input = deepFreeze([1, 2, 3, 4]);
  expect(compile("(.[:1], .[1:3], .[3:4]) = [0], .").run(input)).toEqual([[0, 0, 4, 0], input]);
});
