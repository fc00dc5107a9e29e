import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { recordingPath } from "../../../../tooling/test-data";
import { configMap, names, ref, widget, widgetDefinition } from "../fixtures/objects";
import { FakeCluster } from "../index";
import { backdoor } from "../internal";

test("a real dump is read back from our own, and every object of it takes a patch", async () => {
  const [cluster, copy] = [new FakeCluster(), new FakeCluster()];
  const seen = [];
  backdoor(cluster).subscribe(({ after }) => after && seen.push(after));
  cluster.seed(readFileSync(recordingPath("kubernetes/dump.yaml")));
  copy.seed(cluster.dump());
  const objects = seen.splice(0);
  expect(objects.length).toBeGreaterThanOrEqual(24);
  for (const { apiVersion, kind, metadata } of objects) {
    const target = { apiVersion, kind, namespace: metadata.namespace, name: metadata.name };
    expect(copy.get(target)).toEqual(cluster.get(target));
    const patched = await cluster.client.patch(target, { metadata: { labels: { seen: "yes" } } });
    expect(patched.metadata.labels.seen).toBe("yes");
    expect(patched.spec).toEqual(copy.get(target).spec);
  }
});

test("definitions and their objects come in any order, with defaults and Namespaces", () => {
  const cluster = new FakeCluster();
  cluster.seed([{ ...widget("w"), metadata: { name: "w", namespace: "shop" } }, widgetDefinition()]);
  expect(cluster.list({ kind: "widgets" })[0].spec).toEqual({ size: 1 });
  expect(cluster.get({ kind: "ns", name: "shop" }).status).toEqual({ phase: "Active" });
});

test.each([
  [
    { apiVersion: "a.io/v1", kind: "Gadget", metadata: { name: "g" } },
    /item 3: no matches for kind "Gadget".*registerCRD/,
  ],
  [configMap(undefined), /no metadata.name/],
  [configMap("b", { labels: { version: 1 } }), /labels\["version"\] must be a string/],
  [configMap("a", {}, { data: { k: "other" } }), /also in the state, item 2/],
])("a failed replace changes nothing (%#)", (bad, message) => {
  const cluster = new FakeCluster();
  cluster.seed(configMap("old"));
  const before = cluster.dump();
  expect(() => cluster.replace([widgetDefinition(), configMap("a"), bad])).toThrow(message);
  expect(cluster.dump()).toBe(before);
  expect(() => cluster.list({ kind: "Widget" })).toThrow(/no matches/);
});

test("replace shows only the difference, and keeps uids and kinds", () => {
  const cluster = new FakeCluster({ crds: [widgetDefinition()] });
  cluster.seed([configMap("same"), configMap("edited"), configMap("gone")]);
  const { uid } = cluster.get(ref("edited")).metadata;
  const changes = [];
  backdoor(cluster).subscribe(({ before, after }) => changes.push([before?.metadata.name, after?.metadata.name]));
  cluster.replace([configMap("same"), configMap("edited", { labels: { a: "b" } }), widget("new")]);
  expect(changes).toEqual([
    ["gone", undefined],
    ["edited", "edited"],
    [undefined, "new"],
  ]);
  expect(cluster.get(ref("edited")).metadata.uid).toBe(uid);
});

test("a write forgives what a fixture lacked, adds no defaults, and still has rules", async () => {
  const cluster = new FakeCluster();
  const web = ref("web", "Deployment");
  cluster.seed({ apiVersion: "apps/v1", kind: "Deployment", metadata: { name: "web" }, spec: { replicas: 1 } });
  expect((await cluster.client.patch(web, { spec: { replicas: 2 } })).spec).toEqual({ replicas: 2 });
  const labelled = { replicas: 2, template: { metadata: { labels: { app: "web" } } } };
  expect((await cluster.client.patch(web, { spec: labelled })).spec).toEqual(labelled);
  await expect(cluster.client.patch(web, { spec: { replicas: -1 } })).rejects.toThrow(/is invalid: spec.replicas/);
  const labels = { app: "web" };
  const template = { metadata: { labels }, spec: { containers: [{ name: "a", image: "a" }] } };
  await cluster.client.patch(web, { spec: { selector: { matchLabels: labels }, template } });
  await expect(cluster.client.patch(web, { spec: { selector: { matchLabels: { app: "x" } } } })).rejects.toThrow(
    /immutable/,
  );
});

test("a fork and its origin do not see each other's writes", async () => {
  const cluster = new FakeCluster();
  cluster.seed([
    configMap("owner", { uid: "1" }),
    configMap("child", { ownerReferences: [{ apiVersion: "v1", kind: "ConfigMap", name: "owner", uid: "1" }] }),
  ]);
  const fork = cluster.fork();
  await fork.client.delete(ref("owner"));
  await cluster.client.create(configMap("new"));
  expect(names(fork.list({ kind: "cm" }))).toEqual([]);
  expect(names(cluster.list({ kind: "cm" }))).toEqual(["child", "new", "owner"]);
});

test("reset keeps only registered kinds", async () => {
  const cluster = new FakeCluster({ crds: [{ group: "a.io", version: "v1", kind: "Policy", namespaced: false }] });
  cluster.seed([widgetDefinition(), configMap("a")]);
  cluster.failOn();
  cluster.reset();
  expect((await cluster.client.list({ kind: "policies" })).items).toEqual([]);
  expect(cluster.list({ kind: "cm" })).toEqual([]);
  expect(() => cluster.list({ kind: "Widget" })).toThrow(/no matches/);
});

test("a folder of definitions may hold other files, and is read again when it changes", () => {
  const folder = mkdtempSync(join(tmpdir(), "crds-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const write = (name, value) => writeFileSync(join(folder, name), JSON.stringify(value));
  const defaulted = () => {
    const cluster = new FakeCluster({ crds: [folder] });
    cluster.seed(widget("w"));
    return cluster.get(ref("w", "Widget")).spec;
  };
  write("a.YAML", widgetDefinition());
  write("doc-ru-a.yaml", widgetDefinition({}));
  write("values.yaml", { any: "thing" });
  expect(defaulted()).toEqual({ size: 1 });
  write("a.YAML", widgetDefinition({ size: { type: "integer", default: 22 } }));
  expect(defaulted()).toEqual({ size: 22 });
  expect(() => new FakeCluster({ crds: [join(folder, "values.yaml")] })).toThrow(/values.yaml/);
});

test("a look with the wrong scope or an ambiguous kind throws", () => {
  const crds = ["a.io", "b.io"].flatMap((group) =>
    ["Thing", "Node"].map((kind) => ({ group, version: "v1", kind, namespaced: true })),
  );
  const cluster = new FakeCluster({ crds });
  expect(() => cluster.get({ kind: "Pod", name: "a" })).toThrow(/namespaced/);
  expect(() => cluster.get(ref("a", "Node"))).toThrow(/cluster-scoped/);
  expect(() => cluster.get(ref("a", "Thing"))).toThrow(/Thing.a.io or Thing.b.io/);
  expect(cluster.get(ref("a", "Thing.b.io"))).toBeUndefined();
});
