import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { requestOf } from "../api/in-process";
import { serveWatch } from "../api/serve";
import { serverOf } from "../fake-cluster";
import { configMap } from "../fixtures/objects";
import { FakeCluster } from "../index";
import { withNamespaceLag } from "./namespace-lag";

const SHOP = { kind: "Namespace", name: "shop" };
const WATCH = "/api/v1/namespaces?watch=1&fieldSelector=metadata.name=shop";

async function typesUntilDeleted({ body }) {
  let text = "";
  for await (const chunk of body.pipeThrough(new TextDecoderStream())) {
    text += chunk;
    if (text.includes('"DELETED"') && text.endsWith("\n")) break;
  }
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).type);
}

async function watchedOnASocket() {
  const cluster = new FakeCluster();
  cluster.seed(configMap("a", { namespace: "shop" }));
  const server = await cluster.listen();
  onTestFinished(() => server.close());
  return { cluster, server, types: typesUntilDeleted(await fetch(server.url + WATCH)) };
}

test("a socket's watcher hears late that a Namespace is gone, though the store does not wait", async () => {
  const { cluster, types } = await watchedOnASocket();
  const start = performance.now();
  await cluster.client.delete(SHOP);
  expect(cluster.get(SHOP)).toBeUndefined();
  expect(await types).toEqual(["ADDED", "MODIFIED", "MODIFIED", "DELETED"]);
  expect(performance.now() - start).toBeGreaterThan(100);
});

test("closing the server loses no event that waits", async () => {
  const { cluster, server, types } = await watchedOnASocket();
  cluster.replace([]);
  await cluster.client.list({ kind: "Namespace" });
  await server.close();
  expect(await types).toEqual(["ADDED", "DELETED"]);
});

test("the Namespace waits for a slow watcher of its objects", async () => {
  const cluster = new FakeCluster();
  const names = [..."abcdefgh"];
  cluster.seed(names.map((name) => configMap(name, { namespace: "shop" })));
  const server = serverOf(cluster);
  const heard = [];
  async function read(kind, count, pause) {
    const params = { resourceVersion: String(server.store.version) };
    const watch = serveWatch(server, requestOf(server, { verb: "watch", kind, name: "", params }));
    const next = withNamespaceLag(server, watch);
    for (let left = count; left > 0; await setTimeout(pause)) {
      const { type, object } = await next();
      if (type !== "DELETED") continue;
      heard.push(object.metadata.name);
      left--;
    }
    watch.cancel();
  }
  const reading = Promise.all([read("ConfigMap", names.length, 50), read("Namespace", 1, 0)]);
  await cluster.client.delete(SHOP);
  await reading;
  expect(heard).toEqual([...names, "shop"]);
});
