import { describe, expect, test } from "vitest";
import { map, node, rig, watching } from "./fixtures/rigs";

const order = { order: 1 };
const helm = { onBeforeHelm: order, onAfterHelm: order };
const bindings = (runs) => runs.map((run) => run.bindingContexts.map(({ binding }) => binding).join("+"));
const colours = watching("ConfigMap", { jqFilter: ".data.colour" });
const paint = (f, data) => f.kubeClient().patch({ kind: "ConfigMap", namespace: "default", name: "a" }, { data });

test("start() runs onStartup, one Synchronization, then the Helm bindings", async () => {
  const kubernetes = [...colours.kubernetes, { name: "nodes", kind: "Node", jqFilter: ".metadata.name" }];
  const counts = [];
  const f = rig(
    { ...helm, onStartup: order, kubernetes },
    ({ snapshots }) => counts.push(snapshots.get("nodes").length),
    { state: [node("n")] },
  );
  const snapshots = { seen: [], nodes: [{ filterResult: "n" }] };
  expect((await f.start()).map((run) => run.bindingContexts)).toEqual([
    [{ binding: "onStartup" }],
    [{ binding: "nodes", type: "Group", groupName: "main", snapshots }],
    [{ binding: "beforeHelm", snapshots }],
    [{ binding: "afterHelm", snapshots }],
  ]);
  expect(counts).toEqual([0, 1, 1, 1]);
  expect(await f.settle()).toEqual([]);
});

test("each event is a run, unless the filter's result stays", async () => {
  const f = rig(colours);
  await f.start();
  f.addKubeObject([map("a", { colour: "red" }), map("b", { colour: "blue" })]);
  expect(await f.settle()).toHaveLength(2);
  await paint(f, { size: "1" });
  expect(await f.settle()).toHaveLength(0);
  f.kubeStateSet([map("a", { colour: "green" })]);
  expect(await f.settle()).toHaveLength(2);
  expect(f.snapshots().get("seen")).toEqual(["green"]);
});

test("an Event reaches a binding in its other API group", async () => {
  const f = rig(watching("Event", { apiVersion: "events.k8s.io/v1", jqFilter: ".note" }));
  await f.start();
  f.addKubeObject({ apiVersion: "v1", kind: "Event", metadata: { name: "e" }, message: "hello" });
  expect(await f.settle()).toHaveLength(1);
  expect(f.snapshots().get("seen")).toEqual(["hello"]);
});

test("a binding that opts out runs nothing, but its snapshot stays fresh", async () => {
  const passive = { ...colours.kubernetes[0], executeHookOnEvents: false, executeHookOnSynchronization: false };
  const f = rig({ kubernetes: [passive, { name: "nodes", kind: "Node", executeHookOnSynchronization: false }] });
  expect(await f.start()).toEqual([]);
  f.addKubeObject([map("a", { colour: "red" }), node("n")]);
  expect(bindings(await f.settle())).toEqual(["nodes"]);
  expect(f.snapshots().get("seen")).toEqual(["red"]);
});

test("the Helm bindings run again after a change of values or settings, and only then", async () => {
  const handler = ({ values, snapshots }) => values.set("m.count", snapshots.get("seen").length);
  const f = rig({ ...helm, ...colours }, handler, { moduleName: "m", strict: true });
  expect(bindings(await f.start())).toEqual(["seen", "beforeHelm", "afterHelm"]);
  f.addKubeObject(map("a", { colour: "red" }));
  const runs = await f.settle();
  expect(bindings(runs)).toEqual(["seen", "beforeHelm", "afterHelm"]);
  expect(runs[0].changes).toEqual([{ target: "values", type: "modified", path: "m.count", before: 0, after: 1 }]);
  await paint(f, { colour: "blue" });
  expect(bindings(await f.settle())).toEqual(["seen"]);
  f.configValuesSet("m.replicas", 2);
  expect(bindings(await f.settle())).toEqual(["beforeHelm", "afterHelm"]);
});

test("afterHelm that changes values repeats the round", async () => {
  const handler = ({ values, bindingContexts: [{ binding }] }) => values.set(binding, true);
  expect(bindings(await rig(helm, handler).start())).toEqual(["beforeHelm", "afterHelm", "beforeHelm", "afterHelm"]);
});

test.each([
  [{}, 1],
  [{ allowFailure: true }, 2],
])("with %j, two failing events make %i runs, and none is retried", async (keys, made) => {
  const f = rig(watching("Node", { executeHookOnSynchronization: false, ...keys }), () =>
    Promise.reject(new Error("boom")),
  );
  await f.start();
  f.addKubeObject([node("a"), node("b")]);
  expect((await f.settle()).map((run) => run.error.message)).toEqual(Array(made).fill("boom"));
  expect(await f.settle()).toHaveLength(2 - made);
});

test("a hook that triggers itself is shown with the change that repeats", async () => {
  const handler = ({ patchCollector }) =>
    patchCollector.patchWithJQ('.data.colour += "!"', "v1", "ConfigMap", "default", "a");
  const failure = await rig(colours, handler, { state: [map("a", { colour: "red" })] })
    .start({ maxRuns: 3 })
    .catch((error) => error);
  expect(failure.message).toMatch(/after 3 runs.*Modified event for ConfigMap default\/a/);
  expect(failure.message).toContain("- data.colour: red!!\n      + data.colour: red!!!");
});

test("more events than maxRuns are not blamed on the hook, and are not lost", async () => {
  const f = rig(watching("Node"));
  await f.start();
  f.addKubeObject(["a", "b", "c"].map((name) => node(name)));
  await expect(f.settle({ maxRuns: 2 })).rejects.toThrow("raise maxRuns, or use runHook()");
  expect(await f.settle()).toHaveLength(1);
});

test("a filter error on an event drops it, and the old item stays", async () => {
  const f = rig(watching("ConfigMap", { jqFilter: ".data.n | tonumber" }), undefined, {
    state: [map("a", { n: "1" })],
  });
  await f.start();
  await paint(f, { n: "x" });
  f.addKubeObject(map("b", { n: "2" }));
  await expect(f.settle()).rejects.toMatchObject({
    stage: "snapshots",
    message: expect.stringContaining("ConfigMap default/a"),
  });
  expect(await f.settle()).toHaveLength(1);
  expect(f.snapshots().get("seen")).toEqual([1, 2]);
});

test("runHook picks its context by name, and clears the pending events", async () => {
  const f = rig(
    { ...colours, onAfterDeleteHelm: order, schedule: [{ name: "nightly", crontab: "@daily" }] },
    ({ values, bindingContexts }) => values.set("context", bindingContexts[0]),
  );
  await expect(f.settle()).rejects.toThrow("needs a start()");
  await f.start();
  f.addKubeObject(map("a", { colour: "red" }));
  await f.runHook({ binding: "nightly" });
  const snapshots = { seen: [{ filterResult: "red" }] };
  expect(f.valuesGet("context").value()).toEqual({ binding: "nightly", type: "Group", groupName: "main", snapshots });
  expect(await f.settle()).toEqual([]);
  await f.runHook({ binding: "onAfterDeleteHelm" });
  expect(f.valuesGet("context").value()).toEqual({ binding: "afterDeleteHelm", snapshots });
  await expect(f.runHook({ binding: "nightli" })).rejects.toThrow('Did you mean "nightly"?');
});

test("a runHook whose listing fails loses no pending event", async () => {
  const numbers = { name: "numbers", kind: "ConfigMap", jqFilter: ".data.n | tonumber" };
  const f = rig({ kubernetes: [numbers, { name: "nodes", kind: "Node", jqFilter: ".metadata.name" }] });
  await f.start();
  f.addKubeObject([map("a", { n: "x" }), node("n")]);
  await expect(f.runHook()).rejects.toMatchObject({ stage: "snapshots" });
  await expect(f.settle()).rejects.toThrow("drop the event");
  expect(bindings(await f.settle())).toEqual(["nodes"]);
  expect(f.snapshots().get("nodes")).toEqual(["n"]);
});

test("a hook that triggers itself with no net change is told so", async () => {
  const f = rig(watching("ConfigMap"), ({ patchCollector }) => {
    patchCollector.create(map("a"));
    patchCollector.delete("v1", "ConfigMap", "default", "a");
  });
  await expect(f.start({ maxRuns: 3 })).rejects.toThrow("ConfigMap default/a. Each run undoes its own writes");
});

test("settle({merge: true}) makes one run of the events that wait", async () => {
  const f = rig(colours);
  await f.start();
  f.addKubeObject([map("a", { colour: "red" }), map("b", { colour: "blue" })]);
  expect(await f.settle({ merge: true })).toHaveLength(1);
  expect(f.snapshots().get("seen")).toEqual(["red", "blue"]);
  await expect(f.settle({ merge: "yes" })).rejects.toThrow("true or false");
});

test("hookError() throws what a settle() or start() rejected with between runs", async () => {
  const filtered = rig(watching("ConfigMap", { jqFilter: ".data.n | tonumber" }));
  await filtered.start();
  filtered.addKubeObject(map("a", { n: "x" }));
  const dropped = await filtered.settle().catch((error) => error);
  expect(() => filtered.hookError()).toThrow(dropped);

  let count = 0;
  const endless = rig(watching("ConfigMap"), ({ patchCollector }) =>
    patchCollector.createOrUpdate(map("a", { count: String(count++) })),
  );
  await expect(endless.start()).rejects.toThrow("not quiet");
  expect(() => endless.hookError()).toThrow("not quiet");
});

test.each([
  [undefined, undefined],
  [true, 1],
])("with serverDefaults: %s, a Deployment of the state has %s replicas", async (serverDefaults, replicas) => {
  const state = [
    { apiVersion: "apps/v1", kind: "Deployment", metadata: { name: "d", namespace: "default" }, spec: {} },
  ];
  const f = rig({}, () => {}, { serverDefaults, state });
  expect(f.kubernetesResource("Deployment", "default", "d").spec.replicas).toBe(replicas);
});

describe("a deleted Namespace, in strict mode,", () => {
  const old = { apiVersion: "v1", kind: "Namespace", metadata: { name: "old" } };
  const namespaces = watching("Namespace", { nameSelector: { matchNames: ["old"] }, jqFilter: ".status.phase" });
  async function started(handler) {
    const f = rig(namespaces, handler, { moduleName: "m", strict: true, state: [old] });
    await f.start();
    return f;
  }

  test("is Terminating for one run, and then goes", async () => {
    const seen = [];
    const f = await started(({ snapshots }) => seen.push(snapshots.get("seen")));
    await f.kubeClient().delete({ kind: "Namespace", name: "old" });
    await f.settle();
    expect(seen.slice(1)).toEqual([["Terminating"], []]);
  });

  test("refuses what the hook creates in it", async () => {
    const f = await started(({ snapshots, patchCollector }) => {
      if (snapshots.get("seen")[0] === "Terminating") patchCollector.create(map("a", {}, { namespace: "old" }));
    });
    await f.kubeClient().delete({ kind: "Namespace", name: "old" });
    await expect(f.settle()).rejects.toThrow("being terminated");
  });

  test("goes at once if no binding selects it", async () => {
    const f = await started(() => {});
    f.addKubeObject({ ...old, metadata: { name: "other" } });
    await f.kubeClient().delete({ kind: "Namespace", name: "other" });
    expect(f.kubernetesGlobalResource("Namespace", "other")).toBeUndefined();
  });

  test("goes at once if the hook deletes it, since the hook waits for that", async () => {
    const f = await started(({ patchCollector }) => patchCollector.delete("v1", "Namespace", "", "old"));
    expect(f.hookError()).toBeUndefined();
    expect(f.kubernetesGlobalResource("Namespace", "old")).toBeUndefined();
  });
});
