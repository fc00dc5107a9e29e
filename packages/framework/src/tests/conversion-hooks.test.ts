import { describe, expect, test } from "vitest";
import { webhookRig } from "./fixtures/webhooks";

const NAME = "widgets.example.com";
const schema = { openAPIV3Schema: { type: "object", "x-kubernetes-preserve-unknown-fields": true } };
const CRD = {
  apiVersion: "apiextensions.k8s.io/v1",
  kind: "CustomResourceDefinition",
  metadata: { name: NAME },
  spec: {
    group: "example.com",
    scope: "Cluster",
    names: { kind: "Widget", plural: "widgets" },
    versions: ["v1", "v2"].map((name) => ({ name, served: true, storage: name === "v2", schema })),
  },
};
const BOTH_WAYS = [
  { fromVersion: "v1", toVersion: "v2" },
  { fromVersion: "v2", toVersion: "v1" },
];

const converts = (keys = {}) => ({
  kubernetesCustomResourceConversion: [{ name: "c", crdName: NAME, conversions: BOTH_WAYS, ...keys }],
});
const widget = (version, name = "a") => ({
  apiVersion: `example.com/${version}`,
  kind: "Widget",
  metadata: { name },
  spec: { seenAs: version },
});
const refIn = (version) => ({ apiVersion: `example.com/${version}`, kind: "Widget", name: "a" });

function relabel({ review, toVersion }) {
  const convert = (object) => ({ ...widget(toVersion), metadata: object.metadata });
  return review && { conversion: { convertedObjects: review.request.objects.map(convert) } };
}

describe("before start", () => {
  test.each([
    ["a look", ({ rig }) => rig.cluster.get(refIn("v1"))],
    ["a list", ({ client }) => client.list({ apiVersion: "example.com/v1", kind: "Widget" })],
    ["a write", ({ client }) => client.create(widget("v1", "b"))],
  ])("%s in another version is doubted, and none in the stored one", async (_, use) => {
    const made = webhookRig(converts(), relabel, { crds: [CRD] });
    made.rig.kubeStateSet([widget("v2")]);
    await made.client.get(refIn("v2"));
    expect(made.cautions).toEqual([]);
    await use(made);
    expect(made.cautions).toEqual([expect.stringMatching(/not asked to convert a Widget .*v2 and .*v1. Put start/)]);
  });
});

test("review() reads desiredAPIVersion in any case of letters, as the operator does", async () => {
  const { rig } = webhookRig(converts(), relabel);
  const request = { desiredApiVersion: "example.com/v1", objects: [widget("v2")] };
  expect((await rig.review(NAME, { request })).response.convertedObjects).toEqual([widget("v1")]);
});

test.each([{ crds: [CRD] }, {}])(
  "a read is converted, also after a new state, with the options %#",
  async (options) => {
    const { rig, client, cautions } = webhookRig(converts(), relabel, options);
    rig.kubeStateSet([CRD]);
    await rig.start();
    rig.kubeStateSet([...(options.crds ? [] : [CRD]), widget("v2")]);
    expect(await client.get(refIn("v1"))).toMatchObject(widget("v1"));
    expect(cautions).toEqual([]);
  },
);

test("a binding that watches another version than the stored one gets converted objects", async () => {
  const kubernetes = [{ name: "old", apiVersion: "example.com/v1", kind: "Widget", jqFilter: ".spec.seenAs" }];
  const config = { ...converts({ includeSnapshotsFrom: ["old"] }), kubernetes };
  const { rig, client, cautions } = webhookRig(config, relabel, { crds: [CRD] });
  rig.kubeStateSet([widget("v2")]);
  expect(await rig.start()).toMatchObject([{ bindingContexts: [{ objects: [{ filterResult: "v1" }] }] }]);
  await client.create(widget("v2", "b"));
  await client.delete(refIn("v2"));
  const events = (await rig.settle()).map(({ bindingContexts: [each] }) => `${each.watchEvent} ${each.filterResult}`);
  expect(events).toEqual(["Added v1", "Deleted v1"]);
  await client.create(widget("v2", "c"));
  await rig.close();
  expect(cautions.at(-1)).toContain("the rig closed before the hook ran for the change to Widget c");
});

test("start fails without the CRD", async () => {
  const { rig } = webhookRig(converts({ crdName: "widget.example.com" }), relabel, { crds: [CRD] });
  await expect(rig.start()).rejects.toThrow(/not in the cluster.*Did you mean "widgets.example.com"/);
});

test.each([
  [{ failedMessage: "too old" }, "the hook wrote the failedMessage: too old", [/never passes on/]],
  [{ convertedObjects: [widget("v1")] }, 'have the apiVersion "example.com/v1", and all must have', []],
  [{}, "the hook gave no convertedObjects", []],
  [undefined, "wrote no answer to CONVERSION_RESPONSE_PATH", []],
])("the answer %j fails, and hookError says why", async (conversion, reason, warnings) => {
  const { rig, cautions } = webhookRig(converts(), () => ({ conversion }));
  const request = { desiredAPIVersion: "example.com/v2", objects: [widget("v1")] };
  expect((await rig.review(NAME, { request })).response.result.status).toBe("Failure");
  expect(rig.hookError().message).toContain(reason);
  expect(cautions).toEqual(warnings.map((pattern) => expect.stringMatching(pattern)));
});

test("a missing direction is named", async () => {
  const { rig } = webhookRig(converts({ conversions: BOTH_WAYS.slice(0, 1) }), relabel);
  await rig.review(NAME, { request: { desiredAPIVersion: "example.com/v1", objects: [widget("v2")] } });
  expect(rig.hookError().message).toContain('no binding has conversions that lead from "example.com/v2"');
});

test("a lost object is a success with a warning", async () => {
  const { rig, cautions } = webhookRig(converts(), () => ({ conversion: { convertedObjects: [widget("v2")] } }));
  const request = { desiredAPIVersion: "example.com/v2", objects: [widget("v1"), widget("v1", "b")] };
  expect((await rig.review(NAME, { request })).response.result.status).toBe("Success");
  expect(cautions).toEqual([expect.stringContaining("a conversion of 2 objects with 1")]);
});

test("a hook's operations may name another version than the stored one", async () => {
  const target = { apiVersion: "example.com/v1", kind: "Widget", namespace: "", options: {} };
  const operations = [
    { ...target, type: "CreateOrUpdate", name: "a", object: widget("v1") },
    { ...target, type: "JQPatch", name: "a", jqFilter: ".metadata.labels.seen = .spec.seenAs" },
    { ...target, type: "Delete", name: "b" },
  ];
  const config = { ...converts(), onStartup: { order: 1 } };
  const { rig } = webhookRig(config, (context) => relabel(context) ?? { operations }, { crds: [CRD] });
  rig.kubeStateSet([widget("v2"), widget("v2", "b")]);
  await rig.start();
  expect(rig.cluster.list({ apiVersion: "example.com/v2", kind: "Widget" })).toMatchObject([
    { ...widget("v2"), metadata: { labels: { seen: "v1" } } },
  ]);
});
