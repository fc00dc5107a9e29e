import { setImmediate as tick } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { backdoor } from "../backdoor";
import { widgetDefinition } from "../fixtures/objects";
import { FakeCluster } from "../index";

const SERVICE = { namespace: "ops", name: "converter" };
const FIELDS = { "example.com/v1": "size", "example.com/v2": "replicas" };
const V1 = { apiVersion: "example.com/v1", kind: "Widget", namespace: "default" };
const V2 = { ...V1, apiVersion: "example.com/v2" };

const widget = ({ apiVersion }, name, value) => ({
  apiVersion,
  kind: "Widget",
  metadata: { name, namespace: "default" },
  spec: { [FIELDS[apiVersion]]: value },
});

function convert({ apiVersion, kind, request: { uid, objects, desiredAPIVersion: to } }) {
  const convertedObjects = objects.map((one) => ({
    ...one,
    apiVersion: to,
    spec: { [FIELDS[to]]: one.spec[FIELDS[one.apiVersion]] },
  }));
  return { apiVersion, kind, response: { uid, convertedObjects, result: { status: "Success" } } };
}

function clusterWith(handler, ...objects) {
  const crd = widgetDefinition({ size: { type: "integer" } });
  const [other] = widgetDefinition({ replicas: { type: "integer" } }).spec.versions;
  crd.spec.versions.push({ ...other, name: "v2", storage: false });
  crd.spec.conversion = { strategy: "Webhook", webhook: { clientConfig: { service: SERVICE } } };
  const cluster = new FakeCluster();
  cluster.seed([crd, ...objects]);
  if (handler) cluster.webhook(SERVICE, handler);
  return cluster;
}

const slowly = (review) => tick(convert(review));

test("fixtures of both versions are listed in either, with one review", async () => {
  const handler = vi.fn(slowly);
  const { client } = clusterWith(handler, widget(V1, "a", 1), widget(V2, "b", 2), widget(V1, "c", 3));
  expect((await client.list(V2)).items.map(({ spec }) => spec.replicas)).toEqual([1, 2, 3]);
  expect(handler).toHaveBeenCalledTimes(1);
  expect((await client.list(V1)).items.map(({ spec }) => spec.size)).toEqual([1, 2, 3]);
});

test("a fixture that is written moves to the storage version", async () => {
  const cluster = clusterWith(slowly, widget(V2, "a", 1));
  await cluster.client.patch({ ...V2, name: "a" }, { spec: { replicas: 2 } });
  expect(cluster.get({ ...V1, name: "a" }).spec).toEqual({ size: 2 });
});

test("a look asks nobody, and says to use the client", async () => {
  const handler = vi.fn(convert);
  const cluster = clusterWith(handler, widget(V1, "a", 1));
  expect(() => cluster.get({ ...V2, name: "a" })).toThrow("cluster.client");
  expect(() => cluster.list(V2)).toThrow("cluster.client");
  expect(cluster.dump()).toContain("size: 1");
  expect(handler).not.toHaveBeenCalled();
});

test("with nobody to convert it, an object stays in the version that it was written in", async () => {
  const { client } = clusterWith(undefined);
  await client.create(widget(V2, "a", 1));
  expect((await client.patch({ ...V2, name: "a" }, { spec: { replicas: 2 } })).spec).toEqual({ replicas: 2 });
  await expect(client.get({ ...V1, name: "a" })).rejects.toMatchObject({ code: 501 });
});

test("a write that waits for a conversion loses nothing that is written meanwhile", async () => {
  const { client } = clusterWith(slowly, widget(V1, "a", 1));
  const label = (key) => client.patch({ ...V2, name: "a" }, { metadata: { labels: { [key]: "" } } });
  await Promise.all(["a", "b", "c"].map(label));
  expect((await client.get({ ...V1, name: "a" })).metadata.labels).toEqual({ a: "", b: "", c: "" });
});

test("a watch keeps its order, and ends with the first failure", async () => {
  const cluster = clusterWith(
    (review) => {
      const { size } = review.request.objects[0].spec;
      if (size === 3) throw new Error("no threes");
      return size === 1 ? slowly(review) : convert(review);
    },
    widget(V1, "a", 1),
  );
  const seen = [];
  const watching = async () => {
    for await (const { object } of await cluster.client.watch(V2)) {
      if (seen.push(object.spec.replicas) === 1)
        cluster.seed([widget(V1, "b", 1), widget(V1, "c", 2), widget(V1, "d", 3)]);
    }
  };
  await expect(watching()).rejects.toThrow("no threes");
  expect(seen).toEqual([1, 1, 2]);
});

test("the backdoor shows what it has prepared, and asks about each object once", async () => {
  const handler = vi.fn(slowly);
  const store = backdoor(clusterWith(handler, widget(V1, "a", 1)));
  const resource = store.resolve(V2.apiVersion, "Widget");
  expect(() => store.objects(resource)).toThrow("without its webhook");
  await store.prepareViews(resource);
  expect(store.prepareViews(resource)).toBeUndefined();
  expect([store.find(resource, "default", "a").spec, handler.mock.calls.length]).toEqual([{ replicas: 1 }, 1]);
});
