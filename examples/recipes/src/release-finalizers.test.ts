import { jqRunOnObject } from "@hookrig/helpers";
import { expect, test } from "vitest";
import * as hook from "./release-finalizers";
import { rigFor } from "./rig";

const ours = "caretaker.example.com/cleanup";
const labels = { "app.kubernetes.io/managed-by": "caretaker" };
const worker = {
  apiVersion: "apps/v1",
  kind: "Deployment",
  metadata: { name: "worker", namespace: "caretaker", labels },
};
const held = [
  { apiVersion: "v1", kind: "ConfigMap", metadata: { name: "state", namespace: "shop", labels, finalizers: [ours] } },
  {
    apiVersion: "v1",
    kind: "PersistentVolume",
    metadata: { name: "data", labels, finalizers: ["kubernetes.io/pv-protection", ours] },
  },
  {
    apiVersion: "caretaker.example.com/v1",
    kind: "CleanupPolicy",
    metadata: { name: "default", labels, finalizers: [ours], deletionTimestamp: "2024-12-31T00:00:00Z" },
  },
];

test("the patch leaves an object with no finalizers as it is", () => {
  expect(jqRunOnObject(hook.dropFinalizer, { metadata: { name: "a" } })).toEqual({ metadata: { name: "a" } });
});

test("does not run while the module is enabled", async () => {
  const f = rigFor(hook);
  f.kubeStateSet(held);
  expect(await f.start()).toEqual([]);
});

test("fails until the workloads are gone, then removes its own finalizer only", async () => {
  const f = rigFor(hook);
  f.kubeStateSet([worker, ...held]);
  await f.runHook({ binding: "onAfterDeleteHelm" });
  expect(f.hookError()?.message).toBe("Still running: Deployment/worker");
  expect(f.changes()).toEqual([]);

  await f.kubeClient().delete({ kind: "Deployment", namespace: "caretaker", name: "worker" });
  await f.runHook({ binding: "onAfterDeleteHelm" });
  expect(f).toHaveResource("ConfigMap", "shop", "state", { metadata: { finalizers: undefined } });
  expect(f).toHaveResource("PersistentVolume", "data", { metadata: { finalizers: ["kubernetes.io/pv-protection"] } });
  // It was being deleted, and only the finalizer held it.
  expect(f).not.toHaveResource("CleanupPolicy", "default");
});

test("passes over an object that vanishes between the snapshot and the patch", async () => {
  const f = rigFor(hook);
  f.kubeStateSet(held);
  f.cluster.failOn({ verb: "get", kind: "ConfigMap" }, { reason: "NotFound" });
  await f.runHook({ binding: "onAfterDeleteHelm" });

  expect(f).toSucceed();
  expect(f.changes()).toMatchObject([{ kind: "PersistentVolume" }, { kind: "CleanupPolicy" }]);
});
