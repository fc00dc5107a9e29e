import { hookOf, RecordedOperation } from "@hookrig/core/internal";
import { describe, expect, test } from "vitest";
import { hook, map, moduleOf, sets, watchesMaps } from "../fixtures/modules";

const ON_STARTUP = { onStartup: { order: 1 } };
const creates = (name) => ({ operations: [new RecordedOperation({ type: "Create", object: map(name) })] });
const gauge = (name, group = "") => ({ name, group, action: "set", value: 1, labels: {} });

describe("the port", () => {
  test("takes in contexts, values and settings, and says where the hook runs", async () => {
    const only = hook("a", watchesMaps({ jqFilter: ".metadata.name", keepFullObjectsInMemory: false }));
    const module = moduleOf([only], { initialConfigValues: { demo: { size: 2 } } });
    module.cluster.seed(map("one"));
    await module.runOnce(only);
    expect(only.calls).toMatchObject([
      {
        contexts: [{ binding: "maps", type: "Synchronization", objects: [{ filterResult: "one" }] }],
        values: { demo: { size: 2 } },
        configValues: { demo: { size: 2 } },
        operator: "addon-operator",
        moduleName: "demo",
      },
    ]);
  });

  const everything = {
    ...sets("a", 1),
    configValues: [{ op: "add", path: "/demo/b", value: 2 }],
    ...creates("made"),
    metrics: [gauge("up")],
  };
  const stateOf = ({ state, cluster }) => ({
    values: state.values.read("values").demo,
    maps: cluster.list({ kind: "ConfigMap" }).length,
    series: state.metrics.series().length,
  });

  test.each([
    ["a success is applied", {}, { values: { a: 1, b: 2 }, maps: 1, series: 1 }, undefined],
    ["an error applies nothing", { error: new Error("no") }, { values: {}, maps: 0, series: 0 }, undefined],
    [
      "nor does a refusal",
      { refusal: { stage: "metrics", message: "no" } },
      { values: {}, maps: 0, series: 0 },
      "metrics",
    ],
  ])("%s", async (_, ending, state, stage) => {
    const only = hook("a", ON_STARTUP, () => ({ ...everything, ...ending }));
    const module = moduleOf([only], { initialConfigValues: { demo: {} } });
    const rejection = await module.runOnce(only).catch((error) => error);
    expect([stateOf(module), rejection?.stage, module.lastRun.error]).toEqual([state, stage, ending.error]);
  });

  test("closing aborts the signal of a run in flight", async () => {
    const only = hook("a", ON_STARTUP, async (call) => {
      await module.close();
      return { error: call.signal().reason };
    });
    const module = moduleOf([only]);
    await module.runOnce(only);
    expect(module.lastRun.error.message).toBe("The rig was closed.");
  });
});

describe("hooks of one module", () => {
  test("share its values and cluster, whatever their language", async () => {
    const first = hook("a.sh", ON_STARTUP, () => ({ ...sets("from", "bash"), ...creates("made") }));
    const second = hookOf({ metadata: { name: "b" }, ...watchesMaps({ jqFilter: ".metadata.name" }) }, (input) =>
      input.values.set("demo.saw", [input.values.get("demo.from").string(), ...input.snapshots.get("maps")]),
    );
    const module = moduleOf([second, first]);
    await module.queue.start(10);
    expect(module.state.values.read("values").demo.saw).toEqual(["bash", "made"]);
  });

  test("each label their metrics, and replace only their own unless they name a group", async () => {
    const [a, b] = ["a", "b"].map((name) =>
      hook(name, ON_STARTUP, () => ({ metrics: [gauge("own"), gauge("shared", "group")] })),
    );
    const module = moduleOf([a, b]);
    await module.queue.start(10);
    expect(module.state.metrics.series().map(({ name, labels }) => [name, labels])).toEqual([
      ["own", { hook: "a", module: "demo" }],
      ["own", { hook: "b", module: "demo" }],
      ["shared", { hook: "b", module: "demo" }],
    ]);
  });

  test("need names of their own", () => {
    expect(() => moduleOf([hook("a", ON_STARTUP), hook("a", ON_STARTUP)])).toThrow('Two hooks are called "a"');
  });

  test("are the only ones that it runs", () => {
    expect(() => moduleOf([]).runOnce(hook("a", ON_STARTUP))).toThrow("not one of this module's");
  });

  test("may be none", async () => {
    expect(await moduleOf([]).queue.start(10)).toEqual([]);
  });
});

test.each([
  [["shell", "shell"], { moduleName: undefined }, "shell-operator"],
  [["shell", "batch"], { moduleName: undefined, strict: false }, "addon-operator"],
  [["shell"], {}, "addon-operator"],
  [["shell"], { moduleName: undefined, application: { name: "cart", namespace: "shop" } }, "addon-operator"],
])("hooks in the styles %j with %j run under %s", (styles, options, operator) => {
  const hooks = styles.map((style, index) => hook(`hook-${index}`, ON_STARTUP, undefined, style));
  expect(moduleOf(hooks, options).state.operator).toBe(operator);
});

test("shell-operator has neither values nor Helm", () => {
  const bare = { moduleName: undefined };
  expect(() => moduleOf([hook("a", ON_STARTUP)], { ...bare, initialValues: { a: 1 } })).toThrow("no values");
  expect(() => moduleOf([hook("a", { onAfterHelm: { order: 1 } })], bare)).toThrow("shell-operator refuses");
});
