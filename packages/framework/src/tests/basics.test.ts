import {
  FakeClock,
  formatChanges,
  hookExecutionConfigInit,
  loadOpenAPISchema,
  mergeValues,
  schemaDefaults,
} from "@hookrig/framework";
import { expect, test } from "vitest";
import { map, moduleDir, node, ran, rig, watching } from "./fixtures/rigs";

const openAPIDir = new URL(`${moduleDir}/openapi`);

test("a hook counts the Nodes of an indented text, through several states", async () => {
  const config = watching("Node", { apiVersion: "v1", jqFilter: "{name: .metadata.name}" });
  const f = hookExecutionConfigInit(
    config,
    (input) => input.values.set("count", input.snapshots.get("seen").length),
    "{}",
    "",
  );
  f.kubeStateSet(`
    ---
    apiVersion: v1
    kind: Node
    metadata: {name: two}
    ---
    apiVersion: v1
    kind: Node
    metadata: {name: one}
  `);
  await f.runHook();
  expect(f.hookError()).toBeUndefined();
  expect(f.valuesGet("count").int()).toBe(2);
  expect(f.snapshots().get("seen")).toEqual([{ name: "one" }, { name: "two" }]);

  f.kubeStateSet([node("three")]);
  f.addKubeObject(Buffer.from(JSON.stringify(node("four"))));
  await f.runHook();
  expect(f.snapshots().get("seen")).toEqual([{ name: "four" }, { name: "three" }]);
  expect(f.kubernetesGlobalResource("Node", "one")).toBeUndefined();
});

test("custom kinds come from the option, a folder, or registerCRD", async () => {
  const crds = [{ group: "acme.io", version: "v1", kind: "Widget", namespaced: true }, new URL(`${moduleDir}/crds`)];
  const f = rig(watching("Gadget", { jqFilter: ".metadata.name" }), undefined, { crds });
  f.registerCRD("acme.io", "v1alpha1", "Gadget", false);
  f.kubeStateSet([
    { apiVersion: "acme.io/v1", kind: "Widget", metadata: { name: "w", namespace: "a" } },
    { apiVersion: "acme.io/v1alpha1", kind: "Gadget", metadata: { name: "g" } },
    { apiVersion: "shop.example.com/v1", kind: "Cart", metadata: { name: "c", namespace: "a" } },
  ]);
  await f.runHook();
  expect(f.snapshots().get("seen")).toEqual(["g"]);
  expect(f.kubernetesResource("Widget", "a", "w").kind).toBe("Widget");
  expect(f.kubernetesResource("Cart", "a", "c").spec).toEqual({ size: 3 });
});

test("schema defaults lie under the test's values", () => {
  const f = rig({}, undefined, { openAPIDir, initialValues: "https: {mode: CertManager}" });
  expect(JSON.parse(f.valuesJSON())).toEqual({
    replicas: 1,
    tier: "schema",
    internal: {},
    https: { mode: "CertManager", issuer: "letsencrypt" },
  });
  expect(f.configValuesGet("https.mode").string()).toBe("Disabled");
});

test("one schema can be named alone, and applies under the module's key", () => {
  const f = rig({}, undefined, {
    moduleName: "k8s-web-shop",
    configValuesSchema: new URL(`${openAPIDir}/config-values.yaml`),
  });
  expect(f.configValuesGet("k8sWebShop.replicas").int()).toBe(1);
  expect(f.valuesJSON()).toBe("{}");
});

test("a missing schema or folder throws; only the files in a folder are optional", () => {
  expect(() => rig({}, undefined, { valuesSchema: "nowhere.yaml" })).toThrow("nowhere.yaml");
  expect(() => rig({}, undefined, { openAPIDir: "nowhere" })).toThrow("openAPIDir: there is no folder");
  expect(rig({}, undefined, { openAPIDir: new URL(`${moduleDir}/crds`) }).valuesJSON()).toBe("{}");
});

test("defaults can be put together outside a rig", () => {
  const defaults = schemaDefaults(loadOpenAPISchema(new URL(`${openAPIDir}/values.yaml`)));
  expect(mergeValues(defaults, { replicas: 5 })).toMatchObject({ replicas: 5, https: { mode: "Disabled" } });
});

test.each(["values", "configValues"])("a test's own writes to %s outlive runs", async (target) => {
  const f = rig({}, (input) => input[target].set("seen", input[target].get("a.list.1").string()));
  f[`${target}SetFromYaml`]("a", "list: [x, old]\ngone: 1");
  f[`${target}Set`]("a.list.1", "new");
  f[`${target}Set`]("b\\.c.d", true);
  f[`${target}Delete`]("a.gone");
  await f.runHook();
  await f.runHook();
  expect(JSON.parse(f[`${target}JSON`]())).toEqual({ a: { list: ["x", "new"] }, "b.c": { d: true }, seen: "new" });
});

test("after a handler's error its values and its intentions can be read, and the cluster is untouched", async () => {
  const f = rig({}, (input) => {
    input.values.set("tried", true);
    input.patchCollector.create(map("a"));
    input.metricsCollector.inc("tries");
    input.logger.error("giving up", { attempt: 3 });
    throw "a bare string";
  });
  await f.runHook();
  expect(f.hookError()).toEqual(new Error("a bare string", { cause: "a bare string" }));
  expect(f.valuesGet("tried").bool()).toBe(true);
  expect(f.patchOperations()).toMatchObject([{ type: "Create", name: "a" }]);
  expect(f.collectedMetrics()).toMatchObject([{ name: "tries", action: "add", value: 1 }]);
  expect(f.loggerOutput()).toContain('"msg":"giving up","attempt":3');
  expect(f.kubernetesResource("ConfigMap", "default", "a")).toBeUndefined();
  expect(f.metrics()).toEqual([]);
});

test("the handler's client is on the rig's cluster, and so is its kubeconfig", async () => {
  await using f = await ran({}, async ({ dc, values }) => {
    await dc.getK8sClient().create(map("a", { k: "1" }));
    const [, server] = /server: "?([^\s"]+)/.exec(await dc.getClientConfig());
    const response = await fetch(`${server}/api/v1/namespaces/default/configmaps/a`);
    values.set("k", (await response.json()).data.k);
  });
  expect(f.valuesGet("k").string()).toBe("1");
  expect((await f.kubeClient().list({ kind: "ConfigMap" })).items).toHaveLength(1);
});

test("HTTP and registry calls reject until a client is set", async () => {
  const f = rig({}, async ({ dc, values }) => {
    values.set("body", await (await dc.getHTTPClient()("https://example.test/")).text());
    values.set("tags", await dc.getRegistryClient("example.test/app").listTags());
  });
  await f.runHook();
  expect(f.hookError().message).toContain("setHTTPClient");
  f.dependencyContainer().setHTTPClient(async () => new Response("hi"));
  await f.runHook();
  expect(f.hookError().message).toContain("setRegistryClient");
  f.dependencyContainer().setRegistryClient((repo) => ({ listTags: async () => [repo] }));
  await f.runHook();
  expect(JSON.parse(f.valuesJSON())).toEqual({ body: "hi", tags: ["example.test/app"] });
});

test("one clock serves the handler, the cluster and jq", async () => {
  const f = rig(
    watching("Node", { jqFilter: "now | todate" }),
    ({ dc, values, patchCollector }) => {
      values.set("now", dc.getClock().now());
      patchCollector.createIfNotExists(map(`at-${dc.getClock().now().getUTCFullYear()}`));
    },
    { state: [node("a")] },
  );
  await f.runHook();
  expect(f.snapshots().get("seen")).toEqual(["2025-01-01T00:00:00Z"]);
  f.dependencyContainer().setClock(new FakeClock("2030-05-05T00:00:00Z"));
  await f.runHook();
  expect(f.snapshots().get("seen")).toEqual(["2030-05-05T00:00:00Z"]);
  expect(f.valuesGet("now").string()).toBe("2030-05-05T00:00:00.000Z");
  expect(f.kubernetesResource("ConfigMap", "default", "at-2030").metadata.creationTimestamp).toBe(
    "2030-05-05T00:00:00Z",
  );
});

test("another jq engine serves bindings and patches, and may be asynchronous", async () => {
  const jq = { run: async (filter, object) => [filter === "patch" ? { ...object, data: { by: "engine" } } : filter] };
  const handler = ({ patchCollector }) => patchCollector.patchWithJQ("patch", "v1", "ConfigMap", "default", "a");
  const f = await ran(watching("ConfigMap", { jqFilter: "not jq at all" }), handler, { jq, state: [map("a")] });
  expect(f.snapshots().get("seen")).toEqual(["not jq at all"]);
  expect(f.kubernetesResource("ConfigMap", "default", "a").data).toEqual({ by: "engine" });
});

test("changes() is what differs, by whatever way it was written", async () => {
  const handler = async ({ values, patchCollector, dc }) => {
    values.set("same", 1);
    values.set("list", ["a"]);
    values.remove("old");
    patchCollector.create(map("new", { k: "no" }));
    patchCollector.create(map("brief"));
    patchCollector.delete("v1", "ConfigMap", "default", "brief");
    patchCollector.patchWithMerge({ metadata: { labels: { "a.io/b": "2" } } }, "v1", "Node", "", "n");
    await dc.getK8sClient().delete({ kind: "Node", name: "gone" });
  };
  const f = await ran({}, handler, {
    initialValues: { same: 1, old: 2 },
    state: [node("n", { "a.io/b": "1" }), node("gone")],
  });
  expect(f.changes()).toMatchObject([
    { target: "values", type: "added", path: "list", after: ["a"] },
    { target: "values", type: "removed", path: "old", before: 2 },
    { target: "cluster", type: "removed", kind: "Node", name: "gone" },
    { target: "cluster", type: "added", kind: "ConfigMap", namespace: "default", name: "new" },
    { target: "cluster", type: "modified", kind: "Node", name: "n" },
  ]);
  const text = formatChanges(f.changes());
  expect(text).toContain(
    "Values\n  + list:\n  + - a\n  - old: 2\n\nObjects\n  - Node gone\n  + ConfigMap default/new\n",
  );
  expect(text).toContain('      +   k: "no"\n');
  expect(text).toContain('  ~ Node n\n      - metadata.labels.a\\.io/b: "1"\n      + metadata.labels.a\\.io/b: "2"\n');
});
