import { expect, test } from "vitest";
import { z } from "zod";
import { batchSnapshotValues, declaredSnapshots } from "./declared-snapshots";

const snapshots = declaredSnapshots(new Map([["nodes", [{ name: "a" }, { name: "b", cpu: "4" }]]]));

test("each call gives its own copy", () => {
  snapshots.get("nodes")[0].name = "changed";
  expect(snapshots.get("nodes")[0]).toEqual({ name: "a" });
});

test("an undeclared binding throws", () => {
  expect(() => snapshots.get("node")).toThrow('Did you mean "nodes"?');
});

test("a schema's output replaces each item", () => {
  expect(snapshots.get("nodes", z.object({ cpu: z.coerce.number().default(1) }))).toEqual([{ cpu: 1 }, { cpu: 4 }]);
});

test("an item that does not fit is named", () => {
  expect(() => snapshots.get("nodes", z.object({ cpu: z.number().optional() }))).toThrow(
    /"nodes".*item 1.*\n {2}cpu: /,
  );
});

test("an asynchronous schema, or none at all, is refused", () => {
  expect(() =>
    snapshots.get(
      "nodes",
      z.object({}).refine(async () => true),
    ),
  ).toThrow("asynchronous");
  expect(() => snapshots.get("nodes", {})).toThrow("must be a Standard Schema");
});

test("a batch hook gets the object in place of an empty result, or nothing", () => {
  const object = { kind: "Pod" };
  const items = [
    { filterResult: null },
    { filterResult: {} },
    { filterResult: "{}", object },
    { filterResult: [] },
    {},
  ];
  expect(batchSnapshotValues(items)).toEqual([null, object, []]);
});
