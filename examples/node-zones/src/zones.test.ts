import { spawnSync } from "node:child_process";
import { HookExecutionConfig } from "@hookrig/framework";
import { InputBuilder, jqRunOnObject } from "@hookrig/helpers";
import { nodeJqEngine } from "@hookrig/jq/node-jq";
import { MockController } from "@hookrig/mock";
import { describe, expect, test } from "vitest";
import { describeUnless } from "../../../tooling/test-data";
import { config, handler, nodeFilter } from "./zones";
import { node, zonesCases } from "./zones.cases";

const cordoned = { ...node("c1", "c"), spec: { unschedulable: true } };
const bare = { apiVersion: "v1", kind: "Node", metadata: { name: "new" } };

describe("the filter alone", () => {
  test.each([
    [node("a1", "a"), { name: "a1", zone: "a", ready: true }],
    [cordoned, { name: "c1", zone: "c", ready: false }],
    [bare, { name: "new", zone: null, ready: false }],
  ])("gives %# what the handler needs", (object, expected) => {
    expect(jqRunOnObject(nodeFilter, object)).toEqual(expected);
  });
});

describeUnless(spawnSync("jq", ["--version"]).error && "jq is not on PATH", "the filter in the real jq", () => {
  test("gives the same snapshots", async () => {
    const snapshots = [];
    for (const jq of [undefined, nodeJqEngine()]) {
      const f = new HookExecutionConfig(config, () => {}, { jq });
      f.kubeStateSet([node("a1", "a"), node("b1", "b", "False"), cordoned, bare]);
      await f.runHook();
      snapshots.push(f.snapshots().get("nodes"));
    }
    expect(snapshots[0]).toHaveLength(4);
    expect(snapshots[1]).toEqual(snapshots[0]);
  });
});

describe("the handler, through the builder", () => {
  test("groups the ready nodes by zone", async () => {
    const builder = new InputBuilder()
      .withSnapshot("nodes", { name: "b1", zone: "b", ready: true }, { name: "a1", zone: "a", ready: false })
      .withValuesYAML("nodeZones: {internal: {zones: []}}");
    await handler(builder.build());

    expect(builder.values().getPatches()).toEqual([
      { op: "add", path: "/nodeZones/internal/zones", value: [{ name: "b", nodes: ["b1"] }] },
    ]);
    expect(
      builder
        .recordingPatchCollector()
        .filter("MergePatch")
        .map(({ name }) => name),
    ).toEqual(["b1", "a1"]);
  });
});

describe("the handler, through mocks", () => {
  test("touches nothing when it cannot count the known zones", () => {
    using mocks = new MockController();
    const values = mocks.values();
    values.arrayCountMock.when("nodeZones.internal.zones").thenThrow(new Error("not an array"));

    expect(() => handler(mocks.input({ values }))).toThrow("not an array");
  });
});

describe("the hook on a cluster", () => zonesCases(async () => ({ config, handler })));
