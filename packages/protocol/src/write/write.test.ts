import { RecordingMetricsCollector, RecordingPatchCollector } from "@hookrig/core/internal";
import { parseDocument } from "@hookrig/manifests/internal";
import { describe, expect, test } from "vitest";
import { readBatchConfig } from "../read/batch-config";
import { readBatchHook } from "../read/batch-hook";
import { readMetricsFile } from "../read/metrics-file";
import { readOperationsFile } from "../read/operations-file";
import { formatBatchHook } from "./batch-hook";
import { formatOutputFiles } from "./output-files";

const nothing = { values: [], configValues: [], operations: [], metrics: [] };
const target = ["v1", "ConfigMap", "default", "a"];

function failOnWarning(message) {
  throw new Error(message);
}

describe("what the operator reads back", () => {
  test("of a config", () => {
    const labelSelector = { matchLabels: { a: "b" } };
    const config = {
      queue: "hook",
      allowFailure: true,
      settings: { executionMinInterval: "1.5s", executionBurst: 2 },
      schedule: [{ name: "tick", crontab: "@daily", allowFailure: false }],
      kubernetes: [
        { kind: "Pod", namespaceSelector: { labelSelector }, executeHookOnEvents: false },
        { name: "own", kind: "Node", jqFilter: ".spec", queue: "own", allowFailure: false },
        { name: "both", kind: "Node", jqFilter: ".spec", keepFullObjectsInMemory: true },
      ],
    };
    const [printed] = readBatchConfig(JSON.stringify([formatBatchHook("one", config)])).hooks;
    const inherited = { queue: "hook", allowFailure: true };
    expect(printed.warnings).toEqual([]);
    expect(readBatchHook(printed, "config", failOnWarning)).toMatchObject({
      metadata: { name: "one" },
      settings: { executionMinInterval: "1500000000ns", executionBurst: 2 },
      schedule: [{ name: "tick", crontab: "@daily", queue: "hook" }],
      kubernetes: [
        { ...config.kubernetes[0], ...inherited, name: "kubernetes", keepFullObjectsInMemory: true },
        { ...config.kubernetes[1], keepFullObjectsInMemory: false },
        { ...config.kubernetes[2], ...inherited },
      ],
    });
  });

  test("of operations and metrics", () => {
    const patches = new RecordingPatchCollector();
    patches.createOrUpdate({ apiVersion: "v1", kind: "Node", metadata: { name: "a" } });
    patches.deleteNonCascading(...target);
    patches.patchWithMerge({ data: null }, ...target, { ignoreMissingObject: true });
    patches.patchWithJQ(".", ...target, { subresource: "status" });
    const metrics = new RecordingMetricsCollector();
    metrics.expire("g");
    metrics.observe("m", 0, { a: "b" }, { group: "g", buckets: [1, 2] });
    metrics.inc("n");

    const files = formatOutputFiles({
      ...nothing,
      operations: patches.operations(),
      metrics: metrics.collectedMetrics(),
    });
    expect(readOperationsFile(files.KUBERNETES_PATCH_PATH, failOnWarning).operations).toEqual(patches.operations());
    expect(readMetricsFile(files.METRICS_PATH, failOnWarning)).toEqual(metrics.collectedMetrics());
  });

  test.each([
    [[{ op: "remove", path: "/data/\u0085\u007f\u2028 😀" }]],
    [[{ op: "move", from: "/data/a", path: "/data/b" }]],
    [[{ op: "test", path: "", value: {} }]],
    [[{ path: "/data", value: {} }]],
    [[]],
  ])("of the JSON Patch %j, which it would refuse as a list", (patch) => {
    const patches = new RecordingPatchCollector();
    patches.patchWithJSON(patch, ...target);
    const file = formatOutputFiles({ ...nothing, operations: patches.operations() }).KUBERNETES_PATCH_PATH;
    const [{ jsonPatch }] = readOperationsFile(file, failOnWarning).operations;
    // The comment makes it YAML, which is how the operator reads it.
    expect(parseDocument(`# text\n${jsonPatch}`)).toEqual(patch);
  });
});
