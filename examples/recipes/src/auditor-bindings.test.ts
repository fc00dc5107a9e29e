import { InputBuilder } from "@hookrig/helpers";
import { expect, test } from "vitest";
import * as hook from "./auditor-bindings";
import { rigFor } from "./rig";

const label = "caretaker.example.com/audit";
const binding = { kind: "RoleBinding", namespace: "shop", name: "caretaker-auditors" };
const namespace = (name: string, audit: string) => ({
  apiVersion: "v1",
  kind: "Namespace",
  metadata: { name, labels: { [label]: audit } },
});

async function startedRig() {
  const f = rigFor(hook);
  f.kubeStateSet([namespace("shop", "true"), namespace("blog", "false")]);
  await f.start();
  return f;
}

test("follows the label from one namespace to another", async () => {
  const f = await startedRig();
  const bound = () => f.cluster.list({ kind: "RoleBinding" }).map(({ metadata }) => metadata.namespace);
  expect(bound()).toEqual(["shop"]);

  f.addKubeObject(namespace("blog", "true"));
  await f.settle();
  expect(bound()).toEqual(["blog", "shop"]);

  f.addKubeObject(namespace("shop", "false"));
  await f.settle();
  expect(bound()).toEqual(["blog"]);
});

test("puts back a deleted binding, and the event of that write changes nothing", async () => {
  const f = await startedRig();
  await f.kubeClient().delete(binding);
  const runs = await f.settle();

  expect(runs.map(({ changes }) => changes.length)).toEqual([1, 0]);
  expect(f).toHaveResource(binding);
});

test("undoes an edit of the subjects, and is not even run for an annotation", async () => {
  const f = await startedRig();
  await f.kubeClient().patch(binding, { subjects: [{ kind: "User", name: "intruder" }] });
  await f.settle();
  expect(f).toHaveResource(binding, { subjects: [{ kind: "Group", name: "auditors" }] });

  await f.kubeClient().patch(binding, { metadata: { annotations: { note: "reviewed" } } });
  expect(await f.settle()).toEqual([]);
});

test("follows the settings", async () => {
  const f = await startedRig();
  f.configValuesSet("caretaker.auditorGroup", "security");
  await f.settle();
  expect(f).toHaveResource(binding, { subjects: [{ name: "security" }] });
});

test("lets a namespace be deleted", async () => {
  const f = await startedRig();
  await f.kubeClient().delete({ kind: "Namespace", name: "shop" });
  await f.settle();
  expect(f).toSucceed();
  expect(f).not.toHaveResource(binding);
});

test("creates nothing in a namespace that is being deleted", async () => {
  const builder = new InputBuilder().withSnapshot("namespaces", { name: "shop", terminating: true });
  await hook.handler(builder.build());
  expect(builder.recordingPatchCollector()?.recorded()).toEqual([]);
});
