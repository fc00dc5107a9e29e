import { expect, test } from "vitest";
import { configMap } from "../fixtures/objects";
import { FakeCluster } from "../index";
import { backdoor } from "../internal";

const SHOP = { kind: "Namespace", name: "shop" };
const A = { kind: "ConfigMap", namespace: "shop", name: "a" };

async function deletedWhileHeld(metadata = {}) {
  const [cluster, events] = [new FakeCluster(), []];
  cluster.seed(configMap("a", { namespace: "shop", ...metadata }));
  backdoor(cluster).subscribe(({ kind, after }) => events.push(`${kind} ${after ? "modified" : "deleted"}`));
  const hold = backdoor(cluster).holdNamespaces();
  await cluster.client.delete(SHOP);
  return { cluster, events, hold };
}

test("a held Namespace is Terminating, then loses its objects, and then goes", async () => {
  const { cluster, events, hold } = await deletedWhileHeld();
  const create = () => cluster.client.create(configMap("new", { namespace: "shop" }));
  for (const expected of ["Namespace modified", "ConfigMap deleted"]) {
    expect(events.splice(0)).toEqual([expected]);
    await expect(create()).rejects.toThrow(/being terminated/);
    expect(hold.advance()).toBe(true);
  }
  expect(events).toEqual(["Namespace modified", "Namespace deleted"]);
  await expect(create()).rejects.toThrow(/not found/);
  expect([hold.isWaiting, hold.advance()]).toEqual([false, false]);
});

test("the last release finishes the work, and makes deletion immediate again", async () => {
  const { cluster, hold } = await deletedWhileHeld();
  const other = backdoor(cluster).holdNamespaces();
  hold.release();
  hold.release();
  expect(cluster.get(A)).toBeDefined();
  other.release();
  expect(cluster.get(SHOP)).toBeUndefined();
  cluster.seed(configMap("a", { namespace: "shop" }));
  await cluster.client.delete(SHOP);
  expect(cluster.get(SHOP)).toBeUndefined();
});

test("a finalizer keeps it beyond the stages, until it is taken off", async () => {
  const { cluster, hold } = await deletedWhileHeld({ finalizers: ["example.com/keep"] });
  expect([hold.advance(), hold.advance(), hold.advance()]).toEqual([true, true, false]);
  expect(JSON.stringify(cluster.get(SHOP).status)).toContain("example.com/keep in 1");
  await cluster.client.patch(A, { metadata: { finalizers: null } });
  expect(cluster.get(SHOP)).toBeDefined();
  hold.advance();
  expect(cluster.get(SHOP)).toBeUndefined();
});

test("a fixture that takes its place is left alone", async () => {
  const { cluster, hold } = await deletedWhileHeld();
  cluster.replace(configMap("a", { namespace: "shop" }));
  const before = cluster.dump();
  while (hold.advance());
  expect(cluster.dump()).toBe(before);
});

test("a fork is not held", async () => {
  const { cluster } = await deletedWhileHeld();
  const fork = cluster.fork();
  await fork.client.create(configMap("b"));
  expect(fork.get(SHOP)).toBeUndefined();
  expect(cluster.get(A)).toBeDefined();
});

test("an exempt deletion is finished at once, and the others stay held", async () => {
  const { cluster, hold } = await deletedWhileHeld();
  const own = { kind: "Namespace", name: "own" };
  cluster.seed(configMap("a", { namespace: "own" }));
  hold.exempts = true;
  await cluster.client.delete(own);
  expect([cluster.get(own), cluster.get(A)?.kind]).toEqual([undefined, "ConfigMap"]);
  await cluster.client.delete(SHOP);
  expect(cluster.get(SHOP)).toBeUndefined();
  hold.exempts = false;
  cluster.seed(configMap("a", { namespace: "shop" }));
  await cluster.client.delete(SHOP);
  expect(cluster.get(A)).toBeDefined();
});
