import * as k8s from "@kubernetes/client-node";
import { expect, test } from "vitest";
import { fixture, served } from "./fixtures/served";

const namespace = "default";
const PATIENCE = { timeout: 30_000, interval: 5 };
const configMap = (name, labels = {}) => ({
  apiVersion: "v1",
  kind: "ConfigMap",
  metadata: { name, namespace, labels },
});

async function connect(context) {
  const { cluster, kubeconfig } = await served(context, { crds: [fixture("website-crd.yaml")] });
  const config = new k8s.KubeConfig();
  config.loadFromString(kubeconfig);
  return { cluster, config, core: config.makeApiClient(k8s.CoreV1Api) };
}

/** An informer on the ConfigMaps with the label `on`, once its watch is open. */
async function informed(context, state) {
  const { cluster, config, core } = await connect(context);
  cluster.seed(state);
  const list = () => core.listNamespacedConfigMap({ namespace, labelSelector: "on" });
  const informer = k8s.makeInformer(config, "/api/v1/namespaces/default/configmaps", list, "on");
  const seen = [];
  for (const verb of ["add", "update", "delete"])
    informer.on(verb, ({ metadata }) => seen.push(`${verb} ${metadata.name}`));
  informer.on("error", (error) => seen.push(error));
  context.onTestFinished(() => informer.stop());
  await informer.start();
  const reads = () => cluster.requests().flatMap(({ verb }) => (verb === "list" || verb === "watch" ? [verb] : []));
  return { cluster, core, informer, seen, reads };
}

test("the typed API writes, reads, and gets the server's errors", async (context) => {
  const { core } = await connect(context);
  const created = await core.createNamespacedConfigMap({ namespace, body: configMap("a") });
  expect(created.metadata.creationTimestamp).toEqual(new Date("2025-01-01T00:00:00Z"));

  await core.patchNamespacedConfigMap({
    namespace,
    name: "a",
    body: [{ op: "add", path: "/data", value: { a: "1" } }],
  });
  const asMergePatch = k8s.setHeaderOptions("Content-Type", k8s.PatchStrategy.MergePatch);
  await core.patchNamespacedConfigMap({ namespace, name: "a", body: { data: { b: "2" } } }, asMergePatch);
  await expect(core.replaceNamespacedConfigMap({ namespace, name: "a", body: created })).rejects.toMatchObject({
    code: 409,
  });
  expect((await core.listConfigMapForAllNamespaces()).items).toMatchObject([{ data: { a: "1", b: "2" } }]);

  expect(await core.deleteNamespacedConfigMap({ namespace, name: "a" })).toMatchObject({ status: "Success" });
  await expect(core.readNamespacedConfigMap({ namespace, name: "a" })).rejects.toMatchObject({ code: 404 });
});

test("the generic API discovers a custom kind and applies it", async (context) => {
  const { config } = await connect(context);
  const site = { apiVersion: "example.com/v1", kind: "Website", metadata: { name: "shop" }, spec: { host: "a" } };
  const objects = k8s.KubernetesObjectApi.makeApiClient(config);
  await objects.patch(site, undefined, undefined, "test", false, k8s.PatchStrategy.ServerSideApply);

  const ref = { group: "example.com", version: "v1", plural: "websites", namespace, name: "shop" };
  expect(await config.makeApiClient(k8s.CustomObjectsApi).getNamespacedCustomObject(ref)).toMatchObject({
    metadata: { managedFields: [{ manager: "test", operation: "Apply" }] },
    spec: { host: "a", page: "Welcome", replicas: 1 },
  });
});

test("an informer sees objects enter, change within, and leave its selector", async (context) => {
  const { cluster, core, informer, seen } = await informed(context, [configMap("a", { on: "1" }), configMap("b")]);
  for (const [name, on] of [
    ["b", "1"],
    ["b", "2"],
    ["a", null],
  ]) {
    await cluster.client.patch({ kind: "ConfigMap", namespace, name }, { metadata: { labels: { on } } });
  }
  await core.createNamespacedConfigMap({ namespace, body: configMap("unselected") });
  await core.createNamespacedConfigMap({ namespace, body: configMap("c", { on: "1" }) });
  await expect.poll(() => seen, PATIENCE).toEqual(["add a", "add b", "update b", "delete a", "add c"]);
  expect(informer.get("b", namespace).metadata.labels).toEqual({ on: "2" });
});

test("an informer whose watch is dropped catches up without a new list", async (context) => {
  const { cluster, seen, reads } = await informed(context, [configMap("a", { on: "1" })]);
  cluster.dropWatches();
  cluster.replace([configMap("b", { on: "1" })]);
  await expect.poll(() => seen.toSorted(), PATIENCE).toEqual(["add a", "add b", "delete a"]);
  expect(reads()).toEqual(["list", "watch", "watch"]);
});

test("an informer lists again when the history that it needs is gone", async (context) => {
  const { cluster, seen, reads } = await informed(context, [configMap("a", { on: "1" })]);
  cluster.dropWatches();
  cluster.replace([configMap("b", { on: "1" })]);
  cluster.expireHistory();
  await expect.poll(reads, PATIENCE).toEqual(["list", "watch", "watch", "list", "watch"]);
  cluster.seed([configMap("c", { on: "1" })]);
  await expect.poll(() => seen, PATIENCE).toEqual(["add a", "delete a", "add b", "add c"]);
});
