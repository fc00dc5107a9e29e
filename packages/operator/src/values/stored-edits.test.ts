import { expect, test } from "vitest";
import { StoredEdits } from "./stored-edits";

const edit = (path, value) => ({ segments: path.split("."), value });

test.each([
  ["the last edit of a path", [edit("a", 1), edit("a", 2)], [edit("a", 2)]],
  ["none under a later one", [edit("a.b", 1), edit("a", {})], [edit("a", {})]],
  ["one under an earlier one", [edit("a", {}), edit("a.b", 1)], [edit("a", {}), edit("a.b", 1)]],
  ["them sorted as text", [edit("l.9", 1), edit("l.10", 1)], [edit("l.10", 1), edit("l.9", 1)]],
])("keeps %s", (_, given, kept) => {
  expect(new StoredEdits(given).sorted()).toEqual(kept);
});

test("forgets a path with all that is under it", () => {
  const edits = new StoredEdits([edit("a.b", {}), edit("a.b.c", 1), edit("a.d", 1)]);
  edits.forget(["a", "b"]);
  expect(edits.sorted()).toEqual([edit("a.d", 1)]);
});
