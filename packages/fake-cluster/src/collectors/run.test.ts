import { expect, test } from "vitest";
import { configMap, names, ref } from "../fixtures/objects";
import { FakeCluster } from "../index";

const ownedBy = (name, ...owners) =>
  configMap(name, {
    uid: name,
    ownerReferences: owners.map((uid) => ({
      apiVersion: "v1",
      kind: "ConfigMap",
      name: uid,
      uid,
      blockOwnerDeletion: true,
    })),
  });

test.each(["Background", "Foreground"])(
  "a long chain and a cycle are collected in the %s",
  async (propagationPolicy) => {
    const cluster = new FakeCluster();
    cluster.seed(Array.from({ length: 1500 }, (_, i) => ownedBy(`n${i}`, `n${(i + 1499) % 1500}`)));
    await cluster.client.delete(ref("n0"), { propagationPolicy });
    expect(cluster.list({ kind: "cm" }).length).toBe(0);
  },
);

test("an owner that was never seeded keeps its dependant", async () => {
  const cluster = new FakeCluster();
  cluster.seed([ownedBy("owner"), ownedBy("child", "owner", "elsewhere")]);
  await cluster.client.delete(ref("owner"));
  expect(cluster.get(ref("child")).metadata.ownerReferences.map(({ name }) => name)).toEqual(["elsewhere"]);
});

test("with a kubelet, a Pod goes when its last finalizer does, and then its Namespace", async () => {
  const cluster = new FakeCluster({ kubelet: true });
  const pod = (name, finalizers) => ({
    apiVersion: "v1",
    kind: "Pod",
    metadata: { name, namespace: "shop", finalizers },
    spec: { nodeName: "n" },
  });
  cluster.seed([pod("free"), pod("held", ["a.io/hold"])]);
  await cluster.client.delete({ kind: "Namespace", name: "shop" });
  expect(names(cluster.list({ kind: "Pod" }))).toEqual(["held"]);
  await cluster.client.patch({ kind: "Pod", namespace: "shop", name: "held" }, { metadata: { finalizers: null } });
  expect(cluster.get({ kind: "Namespace", name: "shop" })).toBeUndefined();
});
