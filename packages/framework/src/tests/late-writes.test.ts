import { FakeClock } from "@hookrig/core";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { HookExecutionConfig } from "../index";

const config = { onBeforeHelm: { order: 1 } };
const LATE = "was used after the handler had settled, so the call is lost. Is an await missing?";
const nodes = (dc) => dc.getK8sClient().list({ kind: "Node" });

function rigOf(handler, options = {}) {
  const rig = new HookExecutionConfig(config, handler, { moduleName: "demo", strict: true, ...options });
  const image = { digest: async () => "sha256:0" };
  rig.dependencyContainer().setHTTPClient(async () => new Response("ok"));
  rig.dependencyContainer().setRegistryClient(Object.freeze({ listTags: async () => [], image: async () => image }));
  onTestFinished(() => rig.close());
  return rig;
}

const CALLS = {
  "a list": nodes,
  "a refused get": (dc) => dc.getK8sClient().get({ kind: "Node", name: "absent" }).catch(String),
  "a watch's event": (dc) => dc.getK8sClient().watch({ kind: "Namespace" })[Symbol.asyncIterator]().next(),
  "several calls": async (dc) => {
    for (let count = 0; count < 10; count++) await nodes(dc);
  },
  "a sleep": (dc) => dc.getClock().sleep(10),
  "a request": (dc) => dc.getHTTPClient()("http://web.invalid/"),
  "a registry's tags": (dc) => dc.getRegistryClient("registry.invalid/a").listTags(),
  "the kubeconfig": (dc) => dc.getClientConfig(),
};

describe.each(["real", "fake"])("under %s timers", (timers) => {
  async function run(rig) {
    // Node's own `listen` needs the real one.
    await rig.dependencyContainer().getClientConfig();
    const { nextTick } = process;
    const held = [];
    if (timers === "fake") {
      vi.useFakeTimers();
      // Jest fakes it by default. Vitest refuses to in this pool, since its own messages need these calls in the end.
      process.nextTick = (...call) => void held.push(call);
    }
    await rig.runHook().finally(() => {
      vi.useRealTimers();
      process.nextTick = nextTick;
      for (const call of held) nextTick(...call);
    });
    return [rig.hookError()?.message, rig.valuesGet("demo").value()];
  }

  test.each(Object.entries(CALLS))("a write after %s fails unless it is awaited", async (_, call) => {
    const handler = (isAwaited) => async (input) => {
      input.values.set("demo.early", 1);
      const work = ["a", "b"].map(async (key) => {
        await call(input.dc);
        input.values.set(`demo.${key}`, 1);
      });
      for (let count = 0; count < 100; count++) await null;
      if (isAwaited) await Promise.all(work);
    };
    expect(await run(rigOf(handler(false)))).toEqual([`input.values ${LATE}`, {}]);
    expect(await run(rigOf(handler(true)))).toEqual([undefined, { early: 1, a: 1, b: 1 }]);
  });
});

test.each([
  ["patchCollector", (input) => input.patchCollector.delete("v1", "Node", "", "a")],
  ["metricsCollector", (input) => input.metricsCollector.set("a", 1)],
  ["configValues", (input) => input.configValues.remove("demo.a")],
])("a late write to %s is the run's error, after a call on an image too", async (name, write) => {
  const rig = rigOf(async (input) => {
    const image = await input.dc.getRegistryClient("registry.invalid/a").image("v1");
    void image.digest().then(() => write(input));
  });
  await rig.runHook();
  expect(rig.hookError()?.message).toBe(`input.${name} ${LATE}`);
});

test("work that is not awaited may finish, if it writes to no collector", async () => {
  const node = { apiVersion: "v1", kind: "Node", metadata: { name: "a" } };
  const rig = rigOf(({ dc }) => void nodes(dc).then(() => dc.getK8sClient().create(node)));
  await rig.runHook();
  expect([rig.hookError(), rig.cluster.list({ kind: "Node" }).length]).toEqual([undefined, 1]);
});

test("a loop that the handler leaves behind ends with the run", async () => {
  let rounds = 0;
  const rig = rigOf(({ dc }) => {
    void (async () => {
      for (; ; rounds++) await dc.getClock().sleep(1);
    })();
  });
  await rig.runHook();
  const atEnd = rounds;
  await new Promise((wake) => setTimeout(wake, 20));
  expect([rig.hookError(), rounds]).toEqual([undefined, atEnd]);
});

test("a request wins its race against a sleep, and the clock keeps its own members", async () => {
  const rig = rigOf(async ({ dc, values }) => {
    const clock = dc.getClock();
    const winner = await Promise.race([clock.sleep(1000), nodes(dc)]);
    clock.advance(1000);
    values.set("demo.seen", [winner.kind, clock instanceof FakeClock, clock.now()]);
  });
  await rig.runHook();
  expect(rig.valuesGet("demo.seen").value()).toEqual(["NodeList", true, "2025-01-01T00:00:01.000Z"]);
});

test("a test that moves fake time finds the timer that follows many calls", async () => {
  const rig = rigOf(async ({ dc }) => {
    await CALLS["several calls"](dc);
    await new Promise((wake) => setTimeout(wake, 5000));
  });
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const running = rig.runHook();
  await vi.advanceTimersByTimeAsync(5000);
  expect(vi.getTimerCount()).toBe(0);
  await running;
});
