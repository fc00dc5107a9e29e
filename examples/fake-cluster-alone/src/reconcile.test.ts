import { FakeCluster } from "@hookrig/fake-cluster";
import { expect, test } from "vitest";
import { reconcile, type Website } from "./reconcile";

const site = { kind: "Website", namespace: "default", name: "shop" };
const page = { ...site, kind: "ConfigMap" };

async function clusterWithSite() {
  const cluster = new FakeCluster({
    crds: [{ group: "example.com", version: "v1", kind: "Website", namespaced: true }],
  });
  const metadata = { namespace: "default", name: "shop" };
  await cluster.client.create({ apiVersion: "example.com/v1", kind: "Website", metadata, spec: { title: "Shop" } });
  return cluster;
}

test("the page follows the site, and goes with it", async () => {
  const cluster = await clusterWithSite();
  await cluster.client.patch(site, { spec: { title: "Sale" } });
  await reconcile(cluster.client, "default", "shop");
  expect(cluster.get(page)?.data).toEqual({ "index.txt": "Sale" });
  expect(cluster.get<Website>(site)?.status).toEqual({ observedGeneration: 2 });

  await cluster.client.delete(site);
  expect(cluster.get(page)).toBeUndefined();
});

test("a conflict on the status is retried", async () => {
  const cluster = await clusterWithSite();
  cluster.failOn({ verb: "update", kind: "Website", times: 1 }, { reason: "Conflict" });
  await reconcile(cluster.client, "default", "shop");
  const updates = cluster.requests().filter(({ verb }) => verb === "update");
  expect(updates.map(({ code }) => code)).toEqual([409, 200]);
});
