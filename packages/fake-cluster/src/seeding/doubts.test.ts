import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { recordingPath } from "../../../../tooling/test-data";
import { configMap, names, ref, widget, widgetDefinition } from "../fixtures/objects";
import { FakeCluster } from "../index";
import { backdoor } from "../internal";

function listening(options = {}) {
  const [cluster, doubts] = [new FakeCluster(options), []];
  const stop = backdoor(cluster).onDoubtfulFixture((message) => doubts.push(message));
  return { cluster, doubts, stop };
}

function doubtsOf(state, source = "state.yaml") {
  const { cluster, doubts } = listening();
  backdoor(cluster).seed(state, source);
  return doubts;
}

const HEAD = "apiVersion: v1\nkind: ConfigMap\n";
const pod = (container) => ({
  apiVersion: "v1",
  kind: "Pod",
  metadata: { name: "p" },
  spec: { containers: [container] },
});
const namespace = (metadata) => ({ apiVersion: "v1", kind: "Namespace", metadata, status: { phase: "Terminating" } });
const shortForm = { group: "example.com", version: "v1", kind: "Widget", namespaced: true };

test.each([
  [
    "in metadata",
    `${HEAD}metadata:\n  name: old\n  namepsace: shop\n`,
    /^state.yaml, document 1, line 5: ConfigMap old has the unknown field "metadata.namepsace".* Did you mean "namespace"\?$/,
  ],
  ["with no value", `${HEAD}metadata: {name: old, lables: }`, /"metadata.lables".* Did you mean "labels"/],
  ["at the wrong depth", configMap("a", {}, { labels: {} }), /^state.yaml: .*Did you mean "metadata.labels"/],
  ["in a list", pod({ name: "c", imagee: "i" }), /"spec.containers\[0\].imagee".* Did you mean "image"/],
  ["beside a wrong type", pod({ ports: "many", zzz: 1 }), /"spec.containers\[0\].zzz".* or remove it/],
  ["in JSON", JSON.stringify(configMap("a", {}, { date: {} }), null, 1), /line 8: .*Did you mean "data"/],
  [
    "in an item of a List",
    `kind: List\nitems:\n- apiVersion: v1\n  kind: Secret\n  metadata: {name: a}\n  typ: x\n`,
    /line 6 \(item 1 of the list\): Secret a/,
  ],
  ["of a List", { apiVersion: "v1", kind: "List", itmes: [configMap("a")] }, /no field "itmes". Did you mean "items"/],
  [
    "of a custom object",
    [widgetDefinition(), widget("w", { sise: 1 })],
    /item 2: Widget w .*"spec.sise".* Did you mean "size"/,
  ],
  ["that a schema lacks", [widgetDefinition(), { ...widget("w"), status: {} }], /"status".* add it to the schema/],
  [
    "in custom metadata",
    [widgetDefinition(), { ...widget("w"), metadata: { name: "w", label: {} } }],
    /Did you mean "labels"/,
  ],
  [
    "of a definition",
    widgetDefinition({ size: { type: "integer", defualt: 1 } }),
    /size.defualt".* Did you mean "default"/,
  ],
])("an unknown field %s is doubted", (_, state, message) => {
  expect(doubtsOf(state)).toEqual([expect.stringMatching(message)]);
});

test.each([
  [
    "two objects",
    `${HEAD}metadata: {name: a}\n\n${HEAD}metadata: {name: b}\n`,
    /document 1, line 5: the key "apiVersion" is repeated.*"---"/,
  ],
  [
    "block style",
    `${HEAD}metadata: {name: a}\n---\n${HEAD}metadata: {name: b}\ndata:\n  k: a\n  "k": b\n`,
    /document 2, line 10: the key "k".* Join/,
  ],
  ["flow style", `${HEAD}metadata: {name: a, ownerReferences: [{name: a, name: b}]}`, /line 3: the key "name"/],
  ["two spellings", `${HEAD}metadata: {name: a}\ndata: {yes: a, on: b}`, /the key "true"/],
  [
    "JSON",
    '{"apiVersion": "v1", "kind": "Secret",\n"metadata": {"name": "a",\n"n\\u0061me": "b\\/"}}',
    /line 3: the key "name"/,
  ],
  [
    "rare YAML",
    `---\n${HEAD}metadata: {name: !<tag:yaml.org,2002:str> a}\ndata:\n  k: a\n  k: b\n`,
    /line 7: the key "k"/,
  ],
])("a repeated key is doubted once: %s", (_, text, message) => {
  expect(doubtsOf(text)).toEqual([expect.stringMatching(message)]);
});

test.each([Buffer.from(""), Buffer.from("\n---\n"), Buffer.from("# soon\n"), "# soon\n"])(
  "an empty file is doubted (%#)",
  (state) => {
    expect(doubtsOf(state)).toEqual([expect.stringMatching(/^state.yaml: it is empty or has only comments/)]);
  },
);

test("a Namespace whose phase alone is Terminating is doubted", () => {
  expect(doubtsOf(namespace({ name: "old" }))).toEqual([expect.stringMatching(/Namespace old .*deletionTimestamp/)]);
});

test.each([
  ["the empty string", ""],
  ["a blank template", "\n   "],
  ["the empty list", []],
  ["a List with no items", Buffer.from("{apiVersion: v1, kind: List, metadata: {resourceVersion: ''}, items: []}")],
  ["a last document of comments", `${HEAD}metadata: {name: a}\n---\n# end\n`],
  ["a key that overrides a merge", `${HEAD}metadata: {name: a, labels: &l {k: a}}\ndata: {<<: *l, k: b}`],
  ["a terminating Namespace", namespace({ name: "old", deletionTimestamp: "2024-12-31T00:00:00Z" })],
  ["stringData", { apiVersion: "v1", kind: "Secret", metadata: { name: "s" }, stringData: { k: "v" } }],
  ["a null in a custom object", [widgetDefinition({ size: { type: "integer" } }), widget("w", { size: null })]],
  [
    "fields that a schema keeps",
    [widgetDefinition({ any: { "x-kubernetes-preserve-unknown-fields": true } }), widget("w", { any: { a: 1 } })],
  ],
  ["a schema's documentation", widgetDefinition({ size: { type: "integer", "x-doc-default": 1 } })],
  ["a real dump", readFileSync(recordingPath("kubernetes/dump.yaml"))],
  ["the example's dump", readFileSync(new URL("../../../../examples/node-zones/dump.yaml", import.meta.url))],
])("%s is no slip, nor is our dump of it", (_, state) => {
  const { cluster, doubts } = listening();
  cluster.seed(state);
  cluster.replace(Buffer.from(cluster.dump()));
  expect(doubts).toEqual([]);
});

test("our dump lacks a field that the schema has lost", async () => {
  const cluster = new FakeCluster({ crds: [widgetDefinition({ size: { type: "integer" } })] });
  await cluster.client.create({ ...widget("w", { size: 1 }), metadata: { name: "w", namespace: "default" } });
  await cluster.client.patch({ kind: "crd", name: "widgets.example.com" }, { spec: widgetDefinition({}).spec });
  expect(doubtsOf(cluster.dump())).toEqual([]);
});

test("every route tells, and seeds as it does with no listener", () => {
  const { cluster, doubts, stop } = listening({ crds: [shortForm] });
  const slipped = configMap("a", { namepsace: "shop" });
  cluster.seed({ ...widget("w", { any: 1 }), metadata: { name: "w", label: {} } });
  cluster.replace(slipped);
  backdoor(cluster).replace(slipped);
  backdoor(cluster).seedAll([{ state: slipped }]);
  cluster.registerCRD({ ...widgetDefinition(), specs: {} });
  expect(doubts).toHaveLength(5);
  expect(cluster.get(ref("a")).metadata.namepsace).toBe("shop");
  cluster.fork().seed(slipped);
  expect(() => cluster.seed([slipped, configMap(undefined)])).toThrow(/no metadata.name/);
  stop();
  cluster.seed(slipped);
  expect(doubts).toHaveLength(5);
});

test("of many slips the first are told, and the rest counted", () => {
  const { cluster, doubts } = listening();
  cluster.seed(Array.from({ length: 50 }, (_, index) => configMap(`c${index}`, { nmae: "x" })));
  expect(doubts).toHaveLength(21);
  expect(doubts.at(-1)).toMatch(/30 more/);
  expect(names(cluster.list({ kind: "cm" }))).toHaveLength(50);
});
