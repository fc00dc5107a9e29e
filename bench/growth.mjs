import { FakeCluster } from "../packages/fake-cluster/dist/index.js";
import { HookExecutionConfig } from "../packages/framework/dist/index.js";
import { check, duration, median, medianMicros, table, times } from "./measure.mjs";
import { cluster, config, initialValues, nodesYAML } from "./workloads.mjs";

const map = (name, metadata) => ({
  apiVersion: "v1",
  kind: "ConfigMap",
  metadata: { name, namespace: "default", ...metadata },
});
const range = (count) => Array.from({ length: count }, (_, i) => i);

const patches = (count) => (n) => {
  const rig = new HookExecutionConfig({}, ({ patchCollector }) => {
    for (const i of range(count))
      patchCollector.patchWithMerge({ metadata: { labels: { a: "b" } } }, "v1", "Node", "", `node-${n}-${i}`);
  });
  rig.kubeStateSet(nodesYAML(n, count));
  return async () => {
    await rig.runHook();
    check(rig.kubernetesGlobalResource("Node", `node-${n}-${count - 1}`).metadata.labels.a === "b", "label");
  };
};

const values = (count) => () => async () => {
  const handler = (input) => range(count).map((i) => input.values.set(`m.internal.key${i}`, i));
  const rig = new HookExecutionConfig({}, handler, { initialValues, moduleName: "m", strict: true });
  await rig.runHook();
  check(rig.valuesGet(`m.internal.key${count - 1}`).int() === count - 1, "value");
};

const watchers = (count) => () => async () => {
  const { client } = new FakeCluster();
  const heard = range(count).map(async () => {
    for await (const { object } of client.watch({ kind: "ConfigMap" }))
      if (object.metadata.name === "map-9") return true;
  });
  for (const i of range(10)) await client.create(map(`map-${i}`));
  check((await Promise.all(heard)).every(Boolean), "events");
};

const owned = (count) => () => {
  const fake = new FakeCluster();
  const ownerReferences = [{ apiVersion: "v1", kind: "ConfigMap", name: "owner", uid: "u" }];
  fake.seed([map("owner", { uid: "u" }), ...range(count).map((i) => map(`owned-${i}`, { ownerReferences }))]);
  return async () => {
    await fake.client.delete({ kind: "ConfigMap", namespace: "default", name: "owner" });
    check(fake.list({ kind: "ConfigMap" }).length === 0, "collection");
  };
};

const row = table("Growth", "n", "Time for n", "For 10 n", "Ratio");
for (const [name, count, workload] of [
  ["Nodes, as in `nodes10k`", 10_000, (count) => cluster(count, true)],
  ["Merge patches in one run", 1000, patches],
  ["Values set in one strict run", 1000, values],
  ["Watchers of ten writes", 100, watchers],
  ["Objects deleted with their owner", 1000, owned],
]) {
  // The sizes take turns, so that a slow spell of the machine hits both.
  const rounds = [];
  while (rounds.length < 5)
    rounds.push([await medianMicros(workload(count)), await medianMicros(workload(count * 10))]);
  const [few, many] = [0, 1].map((size) => median(rounds.map((round) => round[size])));
  row(name, count.toLocaleString("en"), duration(few), duration(many), times(many / few));
}

const other = table("Also", "Measured");
other(
  "Peak memory of all the above, 100,000 Nodes included",
  `${Math.round(process.resourceUsage().maxRSS / 1024)} MiB`,
);

const large = new FakeCluster();
large.seed(nodesYAML(0, 10_000));
const forking = await medianMicros(() => () => check(large.fork().get({ kind: "Node", name: "node-0-9999" }), "fork"));
other("`fork()` of 10,000 objects, and a lookup", duration(forking));
const writing = await medianMicros(() => () => large.fork().client.delete({ kind: "Node", name: "node-0-9999" }));
other("The same fork, and its first write", duration(writing));

const starts = [];
for (const systemObjects of [false, true]) {
  const start = () => check(new FakeCluster({ systemObjects }).get({ kind: "Namespace", name: "default" }), "cluster");
  starts.push(duration(await medianMicros(() => start)));
}
other("A new cluster, and a lookup; the same with `systemObjects`", starts.join("; "));

const listening = await medianMicros(() => async () => {
  const server = await new FakeCluster().listen();
  check((await (await fetch(`${server.url}/api/v1/namespaces`)).json()).items.length === 4, "answer");
  await server.close();
});
other("`listen()`, a first answer and `close()`", duration(listening));

async function heapAfterRigs(count) {
  for (const n of range(count)) {
    const rig = new HookExecutionConfig(config, () => {});
    rig.kubeStateSet(nodesYAML(n, 2));
    await rig.start();
  }
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}
const before = await heapAfterRigs(1000);
other(
  "Heap kept by 10,000 rigs made and dropped",
  `${Math.round(((await heapAfterRigs(10_000)) - before) / 1024)} KiB`,
);
