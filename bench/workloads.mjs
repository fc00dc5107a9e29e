// The five workloads of go-baseline/main.go, through the public API, with the same checks.
// A workload prepares iteration n, untimed, and gives the part to time.
import { HookExecutionConfig } from "../packages/framework/dist/index.js";
import { InputBuilder, snapshotJSON } from "../packages/helpers/dist/index.js";
import { check } from "./measure.mjs";

export const initialValues = '{"m":{"internal":{}}}';

export const config = {
  kubernetes: [
    { name: "nodes", apiVersion: "v1", kind: "Node", jqFilter: "{name: .metadata.name, zone: .metadata.labels.zone}" },
  ],
};

export function nodesYAML(n, count) {
  const nodes = Array.from(
    { length: count },
    (_, i) => `apiVersion: v1
kind: Node
metadata:
  name: node-${n}-${i}
  labels:
    zone: z${i % 3}
    node-role.kubernetes.io/worker: ""
spec:
  podCIDR: 10.${Math.floor(i / 256)}.${i % 256}.0/24
status:
  conditions:
  - type: Ready
    status: "True"
  capacity:
    cpu: "4"
    memory: 16Gi
`,
  );
  return nodes.join("---\n");
}

function unit() {
  const handler = (input) => {
    const names = input.snapshots.get("nodes").map((node) => node.name);
    input.values.set("m.internal.names", names);
  };
  return () => {
    const input = new InputBuilder()
      .withSnapshot(
        "nodes",
        snapshotJSON('{"name":"node-0","zone":"z0"}'),
        snapshotJSON('{"name":"node-1","zone":"z1"}'),
      )
      .withValuesJSON(initialValues)
      .build();
    handler(input);
    const patches = input.values.getPatches();
    check(
      patches.length === 1 &&
        patches[0].path === "/m/internal/names" &&
        JSON.stringify(patches[0].value) === '["node-0","node-1"]',
      "names",
    );
  };
}

/** A new rig of `count` Nodes and one run. With `label`, the hook also patches every tenth Node. */
export const cluster = (count, label) => (n) => {
  const state = nodesYAML(n, count);
  let lastLabelled;
  const handler = (input) => {
    const nodes = input.snapshots.get("nodes");
    input.values.set("m.internal.count", nodes.length);
    input.patchCollector.create({
      apiVersion: "v1",
      kind: "ConfigMap",
      metadata: { name: "nodes", namespace: "default" },
      data: { count: String(nodes.length) },
    });
    for (let i = 0; label && i < nodes.length; i += 10) {
      lastLabelled = nodes[i].name;
      input.patchCollector.patchWithMerge({ metadata: { labels: { seen: "true" } } }, "v1", "Node", "", lastLabelled);
    }
  };
  return async () => {
    const rig = new HookExecutionConfig(config, handler, { initialValues });
    rig.kubeStateSet(state);
    await rig.runHook();
    check(rig.hookError() === undefined, "handler error");
    check(rig.valuesGet("m.internal.count").int() === count, "count");
    check(rig.kubernetesResource("ConfigMap", "default", "nodes")?.data.count === String(count), "ConfigMap");
    if (label) check(rig.kubernetesGlobalResource("Node", lastLabelled).metadata.labels.seen === "true", "label");
  };
};

function rerun(count) {
  const handler = (input) => input.values.set("m.internal.count", input.snapshots.get("nodes").length);
  const rig = new HookExecutionConfig(config, handler, { initialValues });
  rig.kubeStateSet(nodesYAML(0, count));
  return () => {
    rig.valuesDelete("m.internal.count");
    return async () => {
      await rig.runHook();
      check(rig.hookError() === undefined, "handler error");
      check(rig.valuesGet("m.internal.count").int() === count, "count");
    };
  };
}

export const workloads = {
  unit: () => unit,
  small: () => cluster(2, false),
  nodes1k: () => cluster(1000, true),
  nodes10k: () => cluster(10_000, true),
  rerun1k: () => rerun(1000),
};
