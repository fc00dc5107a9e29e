import { kubernetesClientOverFetch } from "@hookrig/kube-client/internal";
import { describe, expect, test } from "vitest";
import { configMap, names, ref, widget, widgetDefinition } from "./fixtures/objects";
import { FakeCluster, isApiError } from "./index";

describe.each([
  ["in process", (cluster) => cluster.client],
  ["over fetch", (cluster) => kubernetesClientOverFetch(cluster.fetch, "http://cluster")],
])("the client %s", (_, clientOf) => {
  const setUp = () => {
    const cluster = new FakeCluster();
    return { cluster, client: clientOf(cluster) };
  };

  test("hands out copies, pages, and takes selectors in both forms", async () => {
    const { cluster, client } = setUp();
    for (const name of ["c", "a", "b"])
      (await client.create(configMap(name, { labels: { name } }))).metadata.labels.name = "x";
    const labelSelector = { matchExpressions: [{ key: "name", operator: "In", values: ["a", "c"] }] };
    const first = await client.list({ kind: "cm", labelSelector, limit: 1 });
    const rest = await client.list({ kind: "cm", labelSelector: "name!=b", continue: first.metadata.continue });
    expect([...first.items, ...rest.items]).toEqual([cluster.get(ref("a")), cluster.get(ref("c"))]);
    await expect(client.list({ kind: "cm", labels: "a" })).rejects.toThrow(/unknown key "labels"/);
    await expect(client.get({ kind: "cm", name: "a" })).rejects.toThrow(/namespace is needed/);
    await expect(client.delete(ref(".."))).rejects.toThrow(/may not be/);
  });

  test("tells an unknown kind from a missing object, and learns of new kinds", async () => {
    const { client } = setUp();
    await expect(client.get(ref("w", "Widget"))).rejects.toSatisfy((error) => isApiError(error, "NoKindMatch"));
    await client.create(widgetDefinition());
    await expect(client.get(ref("w", "Widget"))).rejects.toMatchObject({ code: 404, reason: "NotFound" });
    const applied = await client.apply(
      { ...widget("w"), metadata: { name: "w", namespace: "default" } },
      { fieldManager: "me" },
    );
    expect(applied.spec).toEqual({ size: 1 });
  });

  test("fifty writers that retry lose no update", async () => {
    const { cluster, client } = setUp();
    cluster.seed(configMap("a", {}, { data: { n: "0" } }));
    const add = async () => {
      const seen = await client.get(ref("a"));
      await client
        .update({ ...seen, data: { n: String(Number(seen.data.n) + 1) } })
        .catch((error) => (isApiError(error, "Conflict") ? add() : Promise.reject(error)));
    };
    await Promise.all(Array.from({ length: 50 }, add));
    expect(cluster.get(ref("a")).data.n).toBe("50");
  });

  test("a watch ends when it is dropped or aborted, and fails once the history is gone", async () => {
    const { cluster, client } = setUp();
    const { resourceVersion } = (await client.list({ kind: "cm" })).metadata;
    cluster.seed(configMap("a"));
    for (const end of [() => cluster.dropWatches(), (controller) => controller.abort()]) {
      const controller = new AbortController();
      const seen = [];
      for await (const { object } of client.watch({ kind: "cm", resourceVersion, signal: controller.signal })) {
        seen.push(object);
        end(controller);
      }
      expect(names(seen)).toEqual(["a"]);
    }
    cluster.expireHistory();
    await expect(client.watch({ kind: "cm", resourceVersion }).next()).rejects.toMatchObject({ code: 410 });
  });

  test("a fault strikes the requests that it names, and they change nothing", async () => {
    const { cluster, client } = setUp();
    cluster.failOn({ verb: "create", kind: "cm", nth: 2, times: 2 }, { code: 403 });
    for (const name of "abcd")
      await client.create(configMap(name)).catch((error) => expect(error.reason).toBe("Forbidden"));
    expect(cluster.requests().map(({ name, code }) => `${name} ${code}`)).toEqual(["a 201", "b 403", "c 403", "d 201"]);
    expect(names(cluster.list({ kind: "cm" }))).toEqual(["a", "d"]);
  });

  test("__proto__ is data, and a huge body is refused", async () => {
    const { client } = setUp();
    const data = JSON.parse('{"__proto__":"x"}');
    expect(Object.keys((await client.create(configMap("a", {}, { data }))).data)).toEqual(["__proto__"]);
    await expect(client.patch(ref("a"), { data: { k: "x".repeat(3.2e6) } })).rejects.toMatchObject({ code: 413 });
  });
});

test("the history is bounded", async () => {
  const cluster = new FakeCluster();
  const { resourceVersion } = (await cluster.client.list({ kind: "cm" })).metadata;
  cluster.seed(Array.from({ length: 10_001 }, (_, i) => configMap(`c${i}`)));
  await expect(cluster.client.watch({ kind: "cm", resourceVersion }).next()).rejects.toMatchObject({
    reason: "Expired",
  });
  const next = await cluster.client.watch({ kind: "cm", resourceVersion: `${Number(resourceVersion) + 1}` }).next();
  expect(next.value.object.metadata.name).toBe("c1");
});
