import { RecordedOperation } from "@hookrig/core/internal";
import { describe, expect, test } from "vitest";
import { hook, map, moduleOf, sets, trace, watchesMaps } from "../fixtures/modules";

const before = (order = 1) => ({ onBeforeHelm: { order } });
const after = (order = 1) => ({ onAfterHelm: { order } });
const onEvents = (keys) => watchesMaps({ executeHookOnSynchronization: false, ...keys });

async function started(hooks) {
  const module = moduleOf(hooks);
  await module.queue.start(100);
  return module;
}

describe("start-up", () => {
  test("finishes each step for all hooks before the next", async () => {
    const all = { onStartup: { order: 1 }, ...watchesMaps(), ...before(), ...after() };
    const runs = await moduleOf([hook("b", all), hook("a", all)]).queue.start(100);
    const steps = ["onStartup", "maps Synchronization", "beforeHelm", "afterHelm"];
    expect(trace(runs)).toEqual(steps.flatMap((step) => [`a ${step}`, `b ${step}`]));
  });

  test("goes by order, then by the bytes of the name", async () => {
    const orders = { "a/z.sh": 5, "9-x": 5, last: 10, "a.sh": 5, "10-x": 5, "z-first": 2, "B.sh": 5 };
    const hooks = Object.entries(orders).map(([name, order]) => hook(name, { onStartup: { order } }));
    const runs = await moduleOf(hooks).queue.start(100);
    expect(runs.map((run) => run.hook)).toEqual(["z-first", "10-x", "9-x", "B.sh", "a.sh", "a/z.sh", "last"]);
  });

  test("makes one round, whatever was set before it", async () => {
    const setter = hook("setter", { onStartup: { order: 1 }, ...watchesMaps(), ...before() }, ({ contexts }) =>
      sets(contexts[0].binding, true),
    );
    const runs = await moduleOf([setter, hook("last", after())]).queue.start(100);
    expect(trace(runs).slice(2)).toEqual(["setter beforeHelm", "last afterHelm"]);
  });
});

describe("a round", () => {
  test("comes again when its afterHelm hooks have changed values", async () => {
    const runs = await moduleOf([hook("a", after(1), () => sets("x", 1)), hook("b", after(2))]).queue.start(100);
    expect(runs.map((run) => run.hook)).toEqual(["a", "b", "a", "b"]);
  });

  test("does not when one of them undoes what another did", async () => {
    const hooks = [hook("a", after(1), () => sets("x", 1)), hook("b", after(2), () => sets("x", 0))];
    const runs = await moduleOf(hooks, { initialValues: { demo: { x: 0 } } }).queue.start(100);
    expect(runs.map((run) => run.hook)).toEqual(["a", "b"]);
  });

  test("follows, once, all the events that changed values", async () => {
    const watcher = hook("watcher", onEvents(), ({ contexts }) => sets("last", contexts[0].object.metadata.name));
    const { cluster, queue } = await started([watcher, hook("helm", before())]);
    cluster.seed([map("one"), map("two")]);
    expect(trace(await queue.settle(100))).toEqual(["watcher maps Added", "watcher maps Added", "helm beforeHelm"]);
  });

  test("follows new settings, with no other hook", async () => {
    const module = await started([hook("a", { onStartup: { order: 1 }, ...watchesMaps() }), hook("b", before())]);
    module.editValues("configValues", ["demo", "size"], 1);
    expect(trace(await module.queue.settle(100))).toEqual(["b beforeHelm"]);
  });

  test("ends before the events that it causes", async () => {
    const maker = hook("maker", before(), () => ({
      operations: [new RecordedOperation({ type: "Create", object: map("made") })],
    }));
    const runs = await moduleOf([maker, hook("watcher", onEvents()), hook("last", after())]).queue.start(100);
    expect(trace(runs)).toEqual(["maker beforeHelm", "last afterHelm", "watcher maps Added"]);
  });
});

describe("an event", () => {
  test("reaches each hook that selects it", async () => {
    const other = onEvents({ nameSelector: { matchNames: ["other"] } });
    const { cluster, queue } = await started([hook("a", onEvents()), hook("b", other), hook("c", onEvents())]);
    cluster.seed(map("one"));
    expect(trace(await queue.settle(100))).toEqual(["a maps Added", "c maps Added"]);
  });

  test.each([
    [false, ["a"]],
    [true, ["a", "b"]],
  ])("whose hook fails, with allowFailure %s, runs %j", async (allowFailure, ran) => {
    const failing = hook("a", onEvents({ allowFailure }), () => ({ error: new Error("no") }));
    const { cluster, queue } = await started([failing, hook("b", onEvents())]);
    cluster.seed(map("one"));
    expect((await queue.settle(100)).map((run) => run.hook)).toEqual(ran);
  });

  test("that a single run overtakes is in every hook's snapshots, and runs none", async () => {
    const [a, b] = [hook("a", onEvents()), hook("b", { ...onEvents(), ...before() })];
    const module = await started([a, b]);
    module.cluster.seed(map("one"));
    await module.runOnce(a);
    module.editValues("configValues", ["demo", "size"], 1);
    expect(trace(await module.queue.settle(100))).toEqual(["b beforeHelm"]);
    expect(b.calls.at(-1).contexts[0].snapshots.maps).toHaveLength(1);
  });
});

test("two hooks that keep triggering each other are stopped, with the change that repeats", async () => {
  const counts = (name, from) => hook(name, after(), ({ values }) => sets(name, (values.demo[from] ?? 0) + 1));
  await expect(moduleOf([counts("ping", "pong"), counts("pong", "ping")]).queue.start(6)).rejects.toThrow(
    /not quiet after 6 runs.*The change that repeats.*pong/s,
  );
});
