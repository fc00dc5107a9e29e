import { describe, expect, test } from "vitest";
import { serverOf } from "../fake-cluster";
import {
  admitWith,
  denial,
  deployment,
  meanwhile,
  namespace,
  pod,
  reached,
  service,
  WAYS,
} from "../fixtures/admission";
import { configMap, names, ref, widget, widgetDefinition } from "../fixtures/objects";

const A = ref("a");
const withData = (data, metadata = {}) => configMap("a", metadata, { data });
const cases = WAYS.flatMap((way) => [
  [way, "mutate"],
  [way, "validate"],
]);

describe.each(cases)("while a write through the %s waits in %s", (way, step) => {
  /** `interfere` gets the in-process client. */
  async function racing(interfere, state = [withData({ old: "1" })]) {
    const { cluster, client } = await reached(way, state);
    return { cluster, client, asked: meanwhile(cluster, step, () => interfere(cluster.client)) };
  }
  const write = (other) => other.patch(A, { data: { theirs: "1" } });
  const remove = (other) => other.delete(A);
  const recreate = (other) => remove(other).then(() => other.create(withData({ theirs: "1" })));

  test.each([
    ["merge patch", (client) => client.patch(A, { data: { mine: "1" } })],
    ["strategic patch", (client) => client.patch(A, { data: { mine: "1" } }, { type: "strategic" })],
    ["JSON patch", (client) => client.patch(A, [{ op: "add", path: "/data/mine", value: "1" }], { type: "json" })],
    ["apply", (client) => client.apply(withData({ mine: "1" }), { fieldManager: "m" })],
  ])("a %s is redone on a changed object, and admitted again", async (_, act) => {
    const { cluster, client, asked } = await racing(write);
    expect((await act(client)).data).toEqual({ old: "1", theirs: "1", mine: "1" });
    expect(asked.slice(-2).map(({ oldObject }) => oldObject.data.theirs)).toEqual(["1", "1"]);
    expect(cluster.requests().map(({ code }) => code)).toEqual([200, 200]);
  });

  test("an update with no version is redone", async () => {
    const { client, asked } = await racing(write);
    expect((await client.update(withData({ mine: "1" }))).data).toEqual({ mine: "1" });
    expect(asked.at(-1).oldObject.data).toEqual({ old: "1", theirs: "1" });
  });

  test.each(["update", "patch"])("a conditional %s gets a Conflict", async (verb) => {
    const { cluster, client } = await racing(write);
    const mine = withData({ mine: "1" }, { resourceVersion: cluster.get(A).metadata.resourceVersion });
    await expect(verb === "update" ? client.update(mine) : client.patch(A, mine)).rejects.toMatchObject({
      reason: "Conflict",
    });
    expect(cluster.get(A).data).toEqual({ old: "1", theirs: "1" });
  });

  test("scaling keeps what changed in the parent", async () => {
    const web = ref("web", "Deployment");
    const { cluster, client } = await racing(
      (other) => other.patch(web, { spec: { paused: true } }),
      [deployment("web")],
    );
    await client.patch(web, { spec: { replicas: 4 } }, { subresource: "scale" });
    expect(cluster.get(web).spec).toMatchObject({ replicas: 4, paused: true });
  });

  test.each([
    ["patch", (client) => client.patch(A, { data: { mine: "1" } })],
    ["update", (client) => client.update(withData({ mine: "1" }))],
    ["delete", remove],
  ])("a %s of a deleted object gets NotFound", async (_, act) => {
    const { cluster, client } = await racing(remove);
    await expect(act(client)).rejects.toMatchObject({ reason: "NotFound" });
    expect(cluster.get(A)).toBeUndefined();
  });

  test("a patch goes to the successor of its object", async () => {
    const { client } = await racing(recreate);
    expect((await client.patch(A, { data: { mine: "1" } })).data).toEqual({ theirs: "1", mine: "1" });
  });

  test("an update with a uid spares the successor", async () => {
    const { cluster, client } = await racing(recreate);
    const { uid } = cluster.get(A).metadata;
    await expect(client.update(withData({}, { uid }))).rejects.toThrow("Precondition failed: UID");
    expect(cluster.get(A).data).toEqual({ theirs: "1" });
  });

  test("a delete honours a finalizer that was added", async () => {
    const { cluster, client } = await racing((other) => other.patch(A, { metadata: { finalizers: ["a.io/hold"] } }));
    await client.delete(A);
    expect(cluster.get(A).metadata).toMatchObject({ finalizers: ["a.io/hold"], deletionTimestamp: expect.any(String) });
  });

  test("a create whose name is taken gets AlreadyExists", async () => {
    const { cluster, client } = await racing((other) => other.create(withData({ theirs: "1" })), []);
    await expect(client.create(withData({ mine: "1" }))).rejects.toMatchObject({ reason: "AlreadyExists" });
    expect(cluster.get(A).data).toEqual({ theirs: "1" });
  });

  test("an apply whose object appears becomes an update", async () => {
    const { client, asked } = await racing((other) => other.create(withData({ theirs: "1" })), []);
    expect((await client.apply(withData({ mine: "1" }), { fieldManager: "m" })).data).toEqual({
      theirs: "1",
      mine: "1",
    });
    expect([asked[0].operation, asked.at(-1).operation]).toEqual(["CREATE", "UPDATE"]);
  });

  test.each([
    ["gone", [], 404],
    ["terminating", [configMap("held", { namespace: "team", finalizers: ["a.io/hold"] })], 403],
  ])("nothing is created in a Namespace that is %s", async (_, held, code) => {
    const team = { kind: "Namespace", name: "team" };
    const { cluster, client } = await racing((other) => other.delete(team), [namespace("team"), ...held]);
    await expect(client.create(configMap("late", { namespace: "team" }))).rejects.toMatchObject({ code });
    expect(names(cluster.list({ kind: "ConfigMap" }))).toEqual(names(held));
  });

  test("nothing is created of a kind that is gone", async () => {
    const definition = { kind: "CustomResourceDefinition", name: "widgets.example.com" };
    const { cluster, client } = await racing((other) => other.delete(definition), [widgetDefinition()]);
    const late = { ...widget("late"), metadata: { name: "late", namespace: "default" } };
    await expect(client.create(late)).rejects.toMatchObject({ code: 404 });
    expect(cluster.dump()).not.toContain("late");
  });

  test("the deletion of a Namespace spares its successor", async () => {
    const team = { kind: "Namespace", name: "team" };
    const interfere = (other) => other.delete(team).then(() => other.create(namespace("team")));
    const { cluster, client } = await racing(interfere, [namespace("team")]);
    await expect(client.delete(team)).rejects.toMatchObject({ reason: "Conflict" });
    expect(cluster.get(team).status.phase).toBe("Active");
  });
});

describe.each(WAYS)("Services through the %s", (way) => {
  const claims = [
    ["port", (name) => service(name, { nodePort: 30100 })],
    ["address", (name) => service(name, {}, { clusterIP: "10.96.7.7" })],
  ];

  test.each(claims)("a create holds its %s while it is validated", async (_, claiming) => {
    const { cluster, client } = await reached(way);
    meanwhile(cluster, "validate", () => expect(client.create(claiming("b"))).rejects.toThrow("already allocated"));
    await client.create(claiming("a"));
    expect(names(cluster.list({ kind: "Service" }))).toEqual(["a"]);
  });

  test.each(claims)("a refused create frees its %s", async (_, claiming) => {
    const { cluster, client } = await reached(way);
    meanwhile(cluster, "validate", () => Promise.reject(denial()));
    await expect(client.create(claiming("a"))).rejects.toThrow("denied");
    await client.create(claiming("b"));
  });

  test("an update holds the port that it was given, and frees it when it starts again", async () => {
    const { cluster, client } = await reached(way);
    const a = ref("a", "Service");
    await client.create(service("a", {}, { type: "ClusterIP" }));
    let first;
    meanwhile(cluster, "validate", async ({ object }) => {
      first = object.spec.ports[0].nodePort;
      await expect(client.create(service("b", { nodePort: first }))).rejects.toThrow("already allocated");
      await client.patch(a, { metadata: { labels: { k: "1" } } });
    });
    expect((await client.patch(a, { spec: { type: "NodePort" } })).spec.ports[0].nodePort).not.toBe(first);
    await client.create(service("b", { nodePort: first }));
  });

  test("many at once get addresses and ports of their own", async () => {
    const { cluster, client } = await reached(way);
    admitWith(cluster);
    const wide = (_, i) => service(`s${i}`, {}, { ports: [1, 2, 3].map((port) => ({ name: `p${port}`, port })) });
    const made = await Promise.all(Array.from({ length: 20 }, wide).map((one) => client.create(one)));
    expect(new Set(made.flatMap(({ spec }) => [spec.clusterIP, ...spec.ports.map((port) => port.nodePort)])).size).toBe(
      80,
    );
  });
});

test("a dry run holds no port", async () => {
  const { cluster, client, send } = await reached("fetch");
  meanwhile(cluster, "validate", () => client.create(service("b", { nodePort: 30100 })));
  await send("POST", "/api/v1/namespaces/default/services?dryRun=All", service("a", { nodePort: 30100 }));
  expect(names(cluster.list({ kind: "Service" }))).toEqual(["b"]);
});

test("no patch of many at once is lost", async () => {
  const { cluster, client } = await reached("client", [configMap("a")]);
  admitWith(cluster);
  await Promise.all(Array.from({ length: 20 }, (_, i) => client.patch(A, { data: { [`k${i}`]: "" } })));
  expect(Object.keys(cluster.get(A).data)).toHaveLength(20);
});

test("a generated name that is taken meanwhile gives way", async () => {
  const { cluster, client } = await reached("client");
  meanwhile(cluster, "validate", ({ name }) => cluster.seed(configMap(name)));
  await client.create(configMap("", { generateName: "a-" }));
  expect(cluster.list({ kind: "ConfigMap" })).toHaveLength(2);
});

test("a first refusal does not stand if the object has changed", async () => {
  const { cluster, client } = await reached("client", [configMap("a")]);
  meanwhile(cluster, "validate", () => client.patch(A, { data: { k: "1" } }).then(() => Promise.reject(denial())));
  await client.delete(A);
  expect(cluster.get(A)).toBeUndefined();
});

test("a collection's deletion passes over what has gone", async () => {
  const { cluster, client, send } = await reached("fetch", [configMap("a"), configMap("b"), configMap("c")]);
  meanwhile(cluster, "validate", () => Promise.all([client.delete(A), client.delete(ref("b"))]));
  expect((await send("DELETE", "/api/v1/namespaces/default/configmaps")).status).toBe(200);
  expect(cluster.list({ kind: "ConfigMap" })).toEqual([]);
});

test("a binding finds its Pod as it is after admission", async () => {
  const { cluster, send } = await reached("fetch", [pod("p")]);
  const bind = (name) =>
    send("POST", "/api/v1/namespaces/default/pods/p/binding", { metadata: { name: "p" }, target: { name } });
  meanwhile(cluster, "validate", () => bind("n2"));
  expect([(await bind("n1")).status, cluster.get(ref("p", "Pod")).spec.nodeName]).toEqual([409, "n2"]);
});

test("admission that always changes the object ends in a Timeout", async () => {
  const { cluster, client } = await reached("client", [configMap("a")]);
  let count = 0;
  serverOf(cluster).admission = { validate: () => cluster.seed(withData({ count: String(++count) })) };
  await expect(client.patch(A, { data: { k: "1" } })).rejects.toMatchObject({ code: 504, reason: "Timeout" });
});
