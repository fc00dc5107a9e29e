import { expect, test } from "vitest";
import { StaticSnapshots, snapshotFromObject, snapshotFromObjects, snapshotJSON, snapshotYAML } from "../index";

test("holds what each maker and a plain object give, in order", () => {
  const snapshots = new StaticSnapshots()
    .add("x", snapshotJSON('{"n":1}'), snapshotYAML("'n': 2\nready: yes"))
    .add("x", snapshotFromObject({ n: 3 }), ...snapshotFromObjects([{ n: 4 }, { n: 5 }]), { n: 6 });
  expect(snapshots.get("x")).toEqual([{ n: 1 }, { n: 2, ready: true }, { n: 3 }, { n: 4 }, { n: 5 }, { n: 6 }]);
  expect(snapshots.set("x", { n: 7 }).get("x")).toEqual([{ n: 7 }]);
  expect(snapshots.set("x").get("x")).toEqual([]);
});

test("holds any result of a filter", () => {
  const items = [snapshotJSON("null"), snapshotJSON('"a"'), snapshotFromObject([1, 2]), snapshotYAML("false")];
  expect(new StaticSnapshots().add("x", ...items).get("x")).toEqual([null, "a", [1, 2], false]);
});

test("gives [] for any other binding", () => {
  for (const name of ["nodes", "__proto__", "constructor"]) expect(new StaticSnapshots().get(name)).toEqual([]);
});

test("shares nothing with the test or the hook", () => {
  const item = { labels: { a: "1" } };
  const snapshot = snapshotFromObject(item);
  const snapshots = new StaticSnapshots().add("x", item, snapshot);
  item.labels.a = "changed";
  snapshot.toJSON().labels.a = "changed";
  for (const read of snapshots.get("x")) read.labels.a = "changed";
  expect(snapshots.get("x")).toEqual([{ labels: { a: "1" } }, { labels: { a: "1" } }]);
});

test("a snapshot prints as its JSON, and compares by its value", () => {
  expect(String(snapshotYAML("a: 1"))).toBe('{"a":1}');
  expect(snapshotYAML("a: 1")).toEqual(snapshotJSON('{"a": 1}'));
  expect(snapshotYAML("a: 1")).not.toEqual(snapshotYAML("a: 2"));
});

test("takes a snapshot from another copy of the package", () => {
  expect(new StaticSnapshots().add("x", { [Symbol.for("hookrig.Snapshot")]: [1] }).get("x")).toEqual([[1]]);
});

test("passes items through a schema", () => {
  const doubled = { "~standard": { validate: ({ n }) => ({ value: n * 2 }) } };
  expect(new StaticSnapshots().add("x", { n: 2 }).get("x", doubled)).toEqual([4]);
});

test.each([
  [[{ n: 2 }], /snapshot "x", item 1: .*Spread it/],
  ['{"n":2}', /Wrap it in snapshotJSON/],
  [undefined, /but got undefined/],
  [new Map(), /is a Map/],
])("refuses the item %o, and keeps none of that call", (item, message) => {
  const snapshots = new StaticSnapshots().add("x", { n: 0 });
  expect(() => snapshots.add("x", { n: 1 }, item)).toThrow(message);
  expect(() => snapshots.set("x", { n: 1 }, item)).toThrow(message);
  expect(snapshots.get("x")).toEqual([{ n: 0 }]);
});

test("refuses bad input where it is given", () => {
  expect(() => snapshotJSON('{\n"a": }')).toThrow(/snapshotJSON, line 2/);
  expect(() => snapshotJSON("")).toThrow(/blank/);
  expect(() => snapshotJSON({})).toThrow(/expected text/);
  expect(() => snapshotYAML("a: 1\nb: [")).toThrow(/snapshotYAML.*line 2/);
  expect(() => snapshotYAML("a: 1\n---\na: 2")).toThrow(/one document/);
  expect(() => snapshotFromObjects({})).toThrow(/give an array/);
  expect(() => snapshotFromObjects([1, 2n])).toThrow(/item 1: .*bigint/);
  expect(() => new StaticSnapshots().add(snapshotJSON("{}"))).toThrow(/binding's name/);
  expect(() => new StaticSnapshots({ x: [] })).toThrow(/takes nothing/);
});
