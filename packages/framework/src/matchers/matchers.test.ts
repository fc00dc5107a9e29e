import { describe, expect, test } from "vitest";
import { HookExecutionConfig } from "../index";
import { matchers } from "../matchers";

expect.extend(matchers);

const STATE = `
apiVersion: v1
kind: Node
metadata: {name: worker-1, labels: {zone: a}}
---
apiVersion: v1
kind: ConfigMap
metadata: {name: other, namespace: kube-system}
`;

function handler({ values, patchCollector, metricsCollector }) {
  values.set("demo.internal", { count: 2, zones: ["a", "b"], nothing: null });
  patchCollector.create({
    apiVersion: "v1",
    kind: "ConfigMap",
    metadata: { name: "zones", namespace: "default" },
    data: { count: "2", first: "a" },
  });
  metricsCollector.set("nodes", 2, { zone: "a", role: "worker" });
  metricsCollector.set("nodes", 0, { zone: "b" });
}

function rigOf(hook = handler) {
  const rig = new HookExecutionConfig({}, hook, { initialValues: { demo: { replicas: 1 } } });
  rig.kubeStateSet(STATE);
  return rig;
}

async function ran(hook) {
  const rig = rigOf(hook);
  await rig.runHook();
  return rig;
}

const zones = { apiVersion: "v1", kind: "ConfigMap", namespace: "default", name: "zones" };

test.each([
  [true, "toSucceed"],
  [true, "toHaveValue", "demo.internal.count"],
  [true, "toHaveValue", "demo.internal.nothing", null],
  [true, "toHaveValue", "demo.internal.zones", ["a", expect.any(String)]],
  [true, "toHaveValue", "demo.internal", expect.objectContaining({ count: 2 })],
  [true, "toHaveValue", "demo.internal.zones.#", 2],
  [false, "toHaveValue", "demo.internal.absent"],
  [false, "toHaveValue", "demo.internal.absent", null],
  [false, "toHaveValue", "demo.internal.absent", expect.not.stringContaining("x")],
  [false, "toHaveValue", "demo.internal.count", "2"],
  [false, "toHaveValue", "demo.internal.zones", ["a"]],
  [false, "toHaveValue", "demo.internal", { count: 2 }],
  [true, "toHaveResource", "ConfigMap", "default", "zones"],
  [true, "toHaveResource", "ConfigMap", "default", "zones", { data: { count: expect.any(String), absent: undefined } }],
  [true, "toHaveResource", "Node", "worker-1", { metadata: { labels: { zone: "a" } } }],
  [true, "toHaveResource", "Node", "", "worker-1"],
  [true, "toHaveResource", zones, { data: { first: "a" } }],
  [false, "toHaveResource", "ConfigMap", "kube-system", "zones"],
  [false, "toHaveResource", "Node", "worker-2"],
  [false, "toHaveResource", zones, { data: { first: undefined } }],
  [false, "toHaveResource", zones, { spec: {} }],
  [false, "toHaveResource", zones, { constructor: expect.anything() }],
  [true, "toHaveMetric", "nodes"],
  [true, "toHaveMetric", "nodes", { zone: "a" }, 2],
  [true, "toHaveMetric", "nodes", 0, { zone: "b" }],
  [true, "toHaveMetric", "nodes", undefined, 0],
  [true, "toHaveMetric", "nodes", expect.closeTo(2.001)],
  [true, "toHaveMetric", "nodes", expect.any(Number), { zone: expect.any(String) }],
  [true, "toHaveMetric", "nodes", expect.objectContaining({ role: "worker" })],
  [true, "toHaveMetric", "nodes", expect.anything(), 2],
  [false, "toHaveMetric", "pods"],
  [false, "toHaveMetric", "nodes", { zone: "a" }, 0],
  [false, "toHaveMetric", "nodes", 2, { zone: "b" }],
  [false, "toHaveMetric", "nodes", { zone: "c" }],
])("%s: %s %j", async (holds, matcher, ...args) => {
  const rig = await ran();
  const [passing, failing] = holds ? [expect(rig), expect(rig).not] : [expect(rig).not, expect(rig)];
  passing[matcher](...args);
  expect(() => failing[matcher](...args)).toThrow(/^Expected /);
});

describe("a failure shows what is there instead", () => {
  test("the hook's error, its cause and the log", async () => {
    const rig = await ran(({ logger }) => {
      logger.warn("about to fail");
      throw new Error("no zones\x1b[2J", { cause: new Error("empty list") });
    });
    expect(rig).not.toSucceed();
    expect(() => expect(rig).toSucceed()).toThrow(
      /Error: no zones\\u001b\[2J\n {4}at .*Caused by: empty list\n\nLog:\n.*about to fail/s,
    );
    expect(() => expect(rig).toHaveValue("demo.internal")).toThrow(/The last run failed: no zones/);
  });

  test("the error of a run that rejected", async () => {
    const rig = rigOf(({ patchCollector }) =>
      patchCollector.patchWithMerge({ data: {} }, "v1", "Secret", "default", "x"),
    );
    await expect(rig.runHook()).rejects.toThrow();
    expect(rig).not.toSucceed();
    expect(() => expect(rig).toSucceed()).toThrow(/RunError: .*Secret/);
  });

  test.each([
    [["toHaveValue", "demo.internal.cuont.x"], /nearest path that exists is "demo.internal".*\nDid you mean "count"/],
    [["toHaveValue", "dmeo"], /No part of the path exists.*"replicas": 1/],
    [["toHaveValue", 'demo.internal.zones.#(=="a.b")'], /nearest path that exists is "demo.internal.zones"/],
    [["toHaveValue", "demo.internal.zones", ["a", expect.any(Number)]], /- 1: Any<Number>\n {2}\+ 1: "b"/],
    [["toHaveResource", "ConfigMap", "default", "zone"], /ConfigMap default\/zones\n {2}ConfigMap kube-system\/other/],
    [["toHaveResource", "Secret", "default", "key"], /no Secret at all/],
    [["toHaveResource", zones, { data: { count: "3" } }], /- data.count: "3"\n {2}\+ data.count: "2"/],
    [["toHaveMetric", "node"], /Did you mean "nodes".*zone="a"} 2/s],
    [["toHaveMetric", "nodes", { zone: "b" }, 2], /- value: 2\n {2}\+ value: 0.*zone="b"} 0/s],
  ])("%j", async ([matcher, ...args], message) => {
    const rig = await ran();
    expect(() => expect(rig)[matcher](...args)).toThrow(message);
  });
});

describe("nothing passes by accident", () => {
  const calls = [["toSucceed"], ["toHaveValue", "a"], ["toHaveResource", "Node", "x"], ["toHaveMetric", "x"]];
  function throwsBothWays(received, [matcher, ...args], message) {
    expect(() => expect(received)[matcher](...args)).toThrow(message);
    expect(() => expect(received).not[matcher](...args)).toThrow(message);
  }

  test.each(calls)("%s on what is no rig, before a run, or during one", async (...call) => {
    throwsBothWays({ hookError() {} }, call, /takes a rig/);
    throwsBothWays(undefined, call, /but got undefined/);
    const rig = rigOf();
    throwsBothWays(rig, call, /has not run yet/);
    const run = rig.runHook();
    throwsBothWays(run, call, /a promise. Await the run/);
    throwsBothWays(rig, call, /in flight/);
    await run;
  });

  test("what a test has set up can be checked before a run", () => {
    expect(rigOf()).toHaveValue("demo.replicas", 1);
    expect(rigOf()).toHaveResource("Node", "worker-1");
  });

  test.each([
    [["toSucceed", "message"], /no arguments/],
    [["toHaveValue", ["demo"]], /Write toHaveValue\(path/],
    [["toHaveValue", "demo", undefined], /use .not.toHaveValue/],
    [["toHaveValue", "demo", { a: new Set() }], /is a Set/],
    [["toHaveResource", "Confgmap", "default", "zones"], /Confgmap/],
    [["toHaveResource", "ConfigMap", "zones"], /namespace/],
    [["toHaveResource", "Node", "default", "worker-1"], /namespace/],
    [["toHaveResource", { kind: "Node", metadata: { name: "worker-1" } }], /Write toHaveResource/],
    [["toHaveResource", zones, "data"], /Write toHaveResource/],
    [["toHaveMetric", "nodes", "2"], /Write toHaveMetric/],
    [["toHaveMetric", "nodes", 1, 2], /Write toHaveMetric/],
    [["toHaveMetric", "nodes", { code: 200 }], /labels are strings/],
  ])("%j", async (call, message) => {
    throwsBothWays(await ran(), call, message);
  });
});

test.each([true, false])(
  "with strict: %s, a metric is found as it was written and as it is scraped",
  async (strict) => {
    const write = ({ metricsCollector }) => metricsCollector.set("my-shop.count", 1, { "zone-id": "a" });
    const rig = new HookExecutionConfig({}, write, { moduleName: "shop", strict, onDivergence() {} });
    await rig.runHook();
    expect(rig).toHaveMetric("my-shop.count", { "zone-id": "a" }, 1);
    expect(rig).toHaveMetric("my_shop_count", { zone_id: "a" }, 1);
    expect(rig).not.toHaveMetric("my_shop_count", { zone_id: "b" });
  },
);
