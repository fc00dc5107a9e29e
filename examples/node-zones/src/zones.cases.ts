import { type HookConfig, HookExecutionConfig, type HookFunc, type RigOptions } from "@hookrig/framework";
import { matchers } from "@hookrig/framework/matchers";
import { expect, test } from "vitest";
import { USABLE_LABEL } from "./zones";

expect.extend(matchers);

export function node(name: string, zone: string, ready = "True") {
  return {
    apiVersion: "v1",
    kind: "Node",
    metadata: { name, labels: { "topology.kubernetes.io/zone": zone } },
    status: { conditions: [{ type: "Ready", status: ready }] },
  };
}

/** The hook's tests on a cluster. They run on the handler in process, and again on the built executable. */
export function zonesCases(load: () => Promise<{ config: HookConfig; handler: HookFunc }>): void {
  async function rig(options: RigOptions = {}) {
    const { config, handler } = await load();
    return new HookExecutionConfig(config, handler, {
      moduleDir: new URL("..", import.meta.url),
      strict: true,
      ...options,
    });
  }

  test("tells Helm, the cluster and Prometheus of each usable zone", async () => {
    await using f = await rig();
    f.kubeStateSet([node("a1", "a"), node("a2", "a"), node("b1", "b", "False")]);
    await f.runHook();

    expect(f).toSucceed();
    expect(f).toHaveValue("nodeZones.internal.zones", [{ name: "a", nodes: ["a1", "a2"] }]);
    expect(f).toHaveResource("ConfigMap", "kube-system", "zones", { data: { a: "a1,a2" } });
    expect(f).toHaveResource("Node", "b1", { metadata: { labels: { [USABLE_LABEL]: "false" } } });
    expect(f).toHaveMetric("node_zones_usable_nodes", { zone: "a" }, 2);
    expect(f.loggerOutput()).toContain("Node is left out");

    await f.runHook();
    expect(f.changes()).toEqual([]);
  });

  test("leaves out the zones that the settings exclude", async () => {
    await using f = await rig({ initialConfigValues: { nodeZones: { excludedZones: ["a"] } } });
    f.kubeStateSet([node("a1", "a"), node("b1", "b")]);
    await f.runHook();

    expect(f).toHaveValue("nodeZones.internal.zones.#.name", ["b"]);
  });

  test("follows the cluster as it changes, and never triggers itself", async () => {
    await using f = await rig();
    f.kubeStateSet([node("a1", "a")]);
    expect(await f.start()).toHaveLength(1);

    f.addKubeObject(node("b1", "b"));
    expect(await f.settle()).toHaveLength(1);
    expect(f).toHaveValue("nodeZones.internal.zones.#.name", ["a", "b"]);

    await f.kubeClient().patch({ kind: "Node", name: "a1" }, { spec: { unschedulable: true } });
    await f.settle();
    expect(f).toHaveValue("nodeZones.internal.zones.#.name", ["b"]);
    expect(f).not.toHaveMetric("node_zones_usable_nodes", { zone: "a" });

    await f.kubeClient().delete({ kind: "Node", name: "b1" });
    await f.settle();
    expect(f.hookError()?.message).toContain("no zone is left");
    expect(f).toHaveValue("nodeZones.internal.zones.#.name", ["b"]);
  });
}
