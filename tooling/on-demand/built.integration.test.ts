import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { replay } from "../../packages/fake-cluster/src/fixtures/replay.mjs";
import { recordedScenarios } from "../../packages/fake-cluster/src/fixtures/scenarios";
import { checkout, run } from "../packaging/scratch";

const dist = join(checkout, "packages/fake-cluster/dist");

test.each(["index.js", "index.cjs"])("%s loads a kind's rules at its first write, and no other's", async (entry) => {
  const program = `
    import { createRequire } from "node:module";
    import { basename } from "node:path";
    const { FakeCluster } = await import("./${entry}");
    const { cache } = createRequire(import.meta.url);
    const parts = () => Object.keys(cache).filter((path) => path.includes("/parts/")).map((path) => basename(path));
    const cluster = new FakeCluster();
    cluster.seed({ apiVersion: "v1", kind: "Pod", metadata: { name: "a" } });
    await cluster.client.list({ kind: "Pod" });
    const before = parts();
    await cluster.client.create({ apiVersion: "v1", kind: "ConfigMap", metadata: { name: "a", namespace: "default" } });
    console.log(JSON.stringify([before, parts().filter((name) => !name.startsWith("chunk-"))]));`;
  const printed = await run(dist, process.execPath, "--input-type=module", "--eval", program);
  expect(JSON.parse(printed)).toEqual([[], ["kinds-core-config-map.cjs"]]);
});

// Only the build can part a class from its instances, or a cache from its users.
test("the built package answers every recorded scenario", async () => {
  const { FakeCluster } = createRequire(import.meta.url)(join(dist, "index.cjs"));
  const cluster = new FakeCluster({ systemObjects: true });
  for (const scenario of recordedScenarios())
    expect(await replay(scenario, cluster.fetch, "http://cluster", { patience: 5000 }), scenario.name).toEqual({
      ok: true,
    });
});
