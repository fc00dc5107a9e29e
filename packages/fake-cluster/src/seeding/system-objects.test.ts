import { expect, test } from "vitest";
import { configMap } from "../fixtures/objects";
import { FakeClock, FakeCluster } from "../index";

const SERVICE = { kind: "Service", namespace: "default", name: "kubernetes" };
const VIEW = { kind: "ClusterRole", name: "view" };
const names = (cluster, kind) => cluster.list({ kind }).map(({ metadata }) => metadata.name);
const system = (options = {}) => new FakeCluster({ systemObjects: true, ...options });

test("they are there only if asked for", () => {
  expect(new FakeCluster().get(SERVICE)).toBeUndefined();
  const cluster = system();
  expect(cluster.get(SERVICE).spec.clusterIP).toBe("10.96.0.1");
  expect(names(cluster, "PriorityClass")).toEqual(["system-cluster-critical", "system-node-critical"]);
  expect(names(cluster, "ServiceCIDR")).toEqual(["kubernetes"]);
  expect(names(cluster, "APIService")).toContain("v1.apps");
  expect(names(cluster, "ClusterRoleBinding")).toContain("cluster-admin");
  expect(() => system({ systemObjects: "yes" })).toThrow("systemObjects is true or false");
});

test("one cluster's writes to them reach no other", async () => {
  const [changed, other] = [system(), system()];
  await changed.client.patch(SERVICE, { metadata: { labels: { seen: "yes" } } });
  await changed.client.delete(VIEW);
  for (const cluster of [other, system()]) {
    expect(cluster.get(SERVICE).metadata.labels.seen).toBeUndefined();
    expect(cluster.get(VIEW)).toBeDefined();
  }
});

test.each([{}, { serverDefaults: true }, { bare: true }])(
  "replace keeps them, and mends them, with %o",
  async (options) => {
    const cluster = system(options).fork();
    const [service, view] = [cluster.get(SERVICE), cluster.get(VIEW)];
    cluster.replace(configMap("a"));
    expect([cluster.get(SERVICE), cluster.get(VIEW)]).toEqual([service, view]);

    await cluster.client.patch(SERVICE, { metadata: { labels: { seen: "yes" } } });
    await cluster.client.delete(VIEW);
    cluster.reset();
    for (const [ref, first] of [
      [SERVICE, service],
      [VIEW, view],
    ]) {
      const { resourceVersion } = cluster.get(ref).metadata;
      expect(cluster.get(ref)).toEqual({ ...first, metadata: { ...first.metadata, resourceVersion } });
      expect(Number(resourceVersion)).toBeGreaterThan(Number(first.metadata.resourceVersion));
    }
  },
);

test("a fixture of the same name takes the place of one", () => {
  const cluster = system();
  cluster.replace({
    apiVersion: "v1",
    kind: "Service",
    metadata: { name: "kubernetes" },
    spec: { clusterIP: "10.222.0.1" },
  });
  expect(cluster.get(SERVICE).spec).toEqual({ clusterIP: "10.222.0.1" });
  cluster.replace([]);
  expect(cluster.get(SERVICE).spec.clusterIP).toBe("10.96.0.1");
});

test("they are as old as the cluster, and leave its own uids as they would be", async () => {
  const clock = new FakeClock("2030-05-06T07:08:09Z");
  expect(system({ clock }).get(VIEW).metadata.creationTimestamp).toBe("2030-05-06T07:08:09Z");
  expect(system().get(VIEW).metadata.creationTimestamp).toBe("2025-01-01T00:00:00Z");
  const [ready] = system({ clock }).get({ kind: "ServiceCIDR", name: "kubernetes" }).status.conditions;
  expect(ready.lastTransitionTime).toBe("2030-05-06T07:08:09Z");
  const uidIn = async (cluster) => (await cluster.client.create(configMap("a"))).metadata.uid;
  expect(await uidIn(system())).toBe(await uidIn(new FakeCluster()));
});

test("a dump with them reads back as it is", () => {
  const dump = system().dump();
  for (const cluster of [system(), new FakeCluster()]) {
    cluster.replace(dump);
    expect(cluster.dump()).toBe(dump);
  }
});
