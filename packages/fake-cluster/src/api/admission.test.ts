import { createHook } from "node:async_hooks";
import { describe, expect, test } from "vitest";
import { recordingPath } from "../../../../tooling/test-data";
import { admissionChain } from "../admission/index";
import { backdoor } from "../backdoor";
import { serverOf } from "../fake-cluster";
import { admitWith, denial, deployment, namespace, pod, reached, WAYS } from "../fixtures/admission";
import { configMap, names, ref, widget, widgetDefinition } from "../fixtures/objects";
import { loadScenarios, replay } from "../fixtures/replay.mjs";
import { FakeCluster } from "../index";

const MAPS = "/api/v1/namespaces/default/configmaps";
const PODS = "/api/v1/namespaces/default/pods";
const STATE = [configMap("a"), configMap("b"), deployment("web"), pod("p")];
const WEB = ref("web", "Deployment");
const binding = { apiVersion: "v1", kind: "Binding", metadata: { name: "p" }, target: { name: "n1" } };
const eviction = { apiVersion: "policy/v1", kind: "Eviction", metadata: { name: "p" } };

const refuse = () => {
  throw denial();
};
const changing =
  (change) =>
  ({ object }) => {
    change(object);
    return object;
  };

describe.each(WAYS)("through the %s", (way) => {
  const writes = [
    ["create", "CREATE", "ConfigMap", undefined, (client) => client.create(configMap("new"))],
    ["update", "UPDATE", "ConfigMap", "ConfigMap", (client) => client.update(configMap("a", {}, { data: { k: "1" } }))],
    ["patch", "UPDATE", "ConfigMap", "ConfigMap", (client) => client.patch(ref("a"), { data: { k: "1" } })],
    [
      "first apply",
      "CREATE",
      "ConfigMap",
      undefined,
      (client) => client.apply(configMap("new"), { fieldManager: "m" }),
    ],
    ["delete", "DELETE", undefined, "ConfigMap", (client) => client.delete(ref("a"))],
    [
      "status",
      "UPDATE",
      "Deployment",
      "Deployment",
      (client) => client.patch(WEB, { status: { replicas: 1 } }, { subresource: "status" }),
    ],
    [
      "scale",
      "UPDATE",
      "Scale",
      "Scale",
      (client) => client.patch(WEB, { spec: { replicas: 2 } }, { subresource: "scale" }),
    ],
  ];

  test.each(writes)("%s asks both steps, and is stored only after them", async (_, operation, kind, oldKind, act) => {
    const { cluster, client } = await reached(way, STATE);
    const before = cluster.dump();
    const asked = admitWith(cluster, { validate: () => expect(cluster.dump()).toBe(before) });
    await act(client);
    expect(asked.map((one) => [one.step, one.operation, one.object?.kind, one.oldObject?.kind, one.dryRun])).toEqual([
      ["mutate", operation, kind, oldKind, false],
      ["validate", operation, kind, oldKind, false],
    ]);
    expect(cluster.dump()).not.toBe(before);
  });

  test.each(["mutate", "validate"])("a refusal in %s stores nothing, and is logged", async (step) => {
    const { cluster, client } = await reached(way, STATE);
    const before = cluster.dump();
    admitWith(cluster, { [step]: refuse });
    for (const write of writes)
      await expect(write.at(-1)(client)).rejects.toMatchObject({ code: 403, message: "denied" });
    expect(cluster.dump()).toBe(before);
    expect(cluster.requests().map(({ code }) => code)).toEqual(writes.map(() => 403));
  });

  test("a mutation comes before the kind's rules, and validation after them", async () => {
    const { cluster, client } = await reached(way);
    const asked = admitWith(cluster, {
      mutate: changing(({ spec }) =>
        Object.assign(spec, { containers: [{ name: "side", image: "side", unknown: 1 }] }),
      ),
    });
    const metadata = { namespace: "default", generateName: "p-", uid: "mine" };
    const created = await client.create({ ...pod("", { containers: [] }), metadata });
    expect(created.spec.containers).toMatchObject([{ name: "side", imagePullPolicy: "Always" }]);
    expect(created.spec.containers[0]).not.toHaveProperty("unknown");
    expect(asked).toMatchObject([
      { name: "", object: { spec: { restartPolicy: "Always" } } },
      {
        name: created.metadata.name,
        object: { metadata: { uid: created.metadata.uid }, status: { phase: "Pending" } },
      },
    ]);
    expect(asked[0].object.metadata).not.toHaveProperty("uid");
  });
});

describe.each(["fetch", "socket"])("through the %s", (way) => {
  const writes = [
    ["POST", MAPS, configMap("new")],
    ["PUT", `${MAPS}/a`, configMap("a", {}, { data: { k: "1" } })],
    ["DELETE", `${MAPS}/a`, undefined],
    ["DELETE", MAPS, undefined],
    ["POST", `${PODS}/p/binding`, binding],
    ["POST", `${PODS}/p/eviction`, eviction],
  ];

  test.each(writes)("%s %s can be refused, tried dry, and admitted", async (method, path, body) => {
    const { cluster, send } = await reached(way, STATE);
    const before = cluster.dump();
    admitWith(cluster, { validate: refuse });
    expect((await send(method, path, body)).status).toBe(403);
    const asked = admitWith(cluster);
    expect((await send(method, `${path}?dryRun=All`, body)).ok).toBe(true);
    expect(new Set(asked.map(({ step, dryRun }) => `${step} ${dryRun}`))).toEqual(
      new Set(["mutate true", "validate true"]),
    );
    expect(cluster.dump()).toBe(before);
    expect((await send(method, path, body)).ok).toBe(true);
    expect(cluster.dump()).not.toBe(before);
  });

  test("a late warning comes with a refusal, and a crash is a 500", async () => {
    const { cluster, send } = await reached(way);
    admitWith(cluster, {
      validate({ request }) {
        request.warnings.push("careful");
        throw new Error("broken");
      },
    });
    const answer = await send("POST", MAPS, configMap("a"));
    expect([answer.status, answer.headers.get("warning")]).toEqual([500, '299 - "careful"']);
  });
});

test("a collection is asked about one by one, up to the first refusal", async () => {
  const { cluster, send } = await reached("fetch", [configMap("a"), configMap("b"), configMap("c")]);
  const asked = admitWith(cluster, { validate: ({ oldObject }) => oldObject.metadata.name === "b" && refuse() });
  expect((await send("DELETE", MAPS)).status).toBe(403);
  expect(asked.map(({ name, oldObject }) => `${name}/${oldObject.metadata.name}`)).toEqual(["/a", "/a", "/b", "/b"]);
  expect(names(cluster.list({ kind: "ConfigMap" }))).toEqual(["b", "c"]);
});

test("a Scale and a Binding can be mutated, and an eviction is no DELETE", async () => {
  const { cluster, client, send } = await reached("fetch", STATE);
  admitWith(cluster, {
    mutate: changing(({ spec, target }) => Object.assign(spec ?? target, { replicas: 3, name: "n2" })),
  });
  await client.patch(WEB, { spec: { replicas: 9 } }, { subresource: "scale" });
  await send("POST", `${PODS}/p/binding`, binding);
  expect([cluster.get(WEB).spec.replicas, cluster.get(ref("p", "Pod")).spec.nodeName]).toEqual([3, "n2"]);
  const asked = admitWith(cluster);
  await send("POST", `${PODS}/p/eviction`, eviction);
  expect(asked.map(({ operation, object }) => `${operation} ${object.kind}`)).toEqual([
    "CREATE Eviction",
    "CREATE Eviction",
  ]);
});

test.each([
  ["an invalid key", 422, (object) => Object.assign(object, { data: { "a b": "" } })],
  ["another name", 422, (object) => Object.assign(object.metadata, { name: "b" })],
  ["another namespace", 400, (object) => Object.assign(object.metadata, { namespace: "kube-system" })],
  ["a wrong type", 500, (object) => Object.assign(object, { data: 1 })],
])("a mutation to %s gets %d before validation is asked", async (_, code, change) => {
  const { cluster, client } = await reached("client", STATE);
  const before = cluster.dump();
  const asked = admitWith(cluster, { mutate: changing(change) });
  await expect(client.patch(ref("a"), { metadata: { labels: { k: "1" } } })).rejects.toMatchObject({ code });
  expect([asked.length, cluster.dump()]).toEqual([1, before]);
});

test("a deletion cannot be mutated", async () => {
  const { cluster, client } = await reached("client", STATE);
  admitWith(cluster, { mutate: ({ oldObject }) => oldObject });
  await expect(client.delete(ref("a"))).rejects.toMatchObject({ code: 500 });
});

test("a mutated custom object is pruned and defaulted", async () => {
  const { cluster, client } = await reached("client", [widgetDefinition()]);
  admitWith(cluster, { mutate: changing((object) => Object.assign(object, { spec: { unknown: 1 } })) });
  const created = await client.create({ ...widget("w", { size: 5 }), metadata: { name: "w", namespace: "default" } });
  expect(created.spec).toEqual({ size: 1 });
});

test.each([{ metadata: { labels: { k: "1" } } }, { spec: { replicas: 1, paused: true } }])(
  "a fixture that is patched with %j and mutated gains no defaults",
  async (patch) => {
    const { cluster, client } = await reached("client", STATE);
    admitWith(cluster, { mutate: changing(({ spec }) => Object.assign(spec, { minReadySeconds: 5 })) });
    await client.patch(WEB, patch);
    expect(cluster.get(WEB).spec).toEqual({ ...deployment("web").spec, ...patch.spec, minReadySeconds: 5 });
  },
);

test("fixtures, reads and collectors ask nobody", async () => {
  const { cluster, client } = await reached("client");
  const asked = admitWith(cluster);
  cluster.replace([namespace("team")]);
  cluster.seed(configMap("a", { namespace: "team" }));
  expect(names((await client.list({ kind: "ConfigMap" })).items)).toEqual(["a"]);
  await client.delete({ kind: "Namespace", name: "team" });
  expect(cluster.list({ kind: "ConfigMap" })).toEqual([]);
  expect(asked.map((one) => `${one.oldObject.kind} in ${one.namespace}`)).toEqual([
    "Namespace in team",
    "Namespace in team",
  ]);
});

test("a Pod that waits for its grace period is deleted again unasked", async () => {
  const { cluster, client } = await reached("client", [pod("p", { nodeName: "n1" })]);
  await client.delete(ref("p", "Pod"));
  const asked = admitWith(cluster);
  await client.delete(ref("p", "Pod"));
  expect(asked).toEqual([]);
});

test.each([
  ["no admission", undefined],
  ["admission that answers at once", { mutate: ({ object }) => object, validate() {} }],
])("with %s, writes make no promise", (_, admission) => {
  const cluster = new FakeCluster();
  serverOf(cluster).admission = admission;
  const { write } = backdoor(cluster);
  let promises = 0;
  const hook = createHook({ init: (_id, type) => (promises += Number(type === "PROMISE")) }).enable();
  write.create(configMap("a"));
  write.update(configMap("a", {}, { data: { k: "1" } }));
  const { data } = write.patch(ref("a"), { data: { l: "2" } });
  write.delete(ref("a"));
  hook.disable();
  expect([promises, data, cluster.get(ref("a"))]).toEqual([0, { k: "1", l: "2" }, undefined]);
});

describe("the recorded kube-apiserver, with admission that waits and hands each object back", () => {
  const cluster = new FakeCluster();
  const { validate } = admissionChain(serverOf(cluster));
  serverOf(cluster).admission = { mutate: async ({ object }) => object, validate: async (asked) => validate(asked) };
  test.each(loadScenarios(recordingPath("apiserver")))("$area: $name", async (scenario) => {
    expect(await replay(scenario, cluster.fetch, "http://cluster", { patience: 200 })).toEqual({ ok: true });
  });
});
