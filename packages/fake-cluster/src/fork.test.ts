import { expect, test } from "vitest";
import { configMap, ref, widget, widgetDefinition } from "./fixtures/objects";
import { FakeCluster } from "./index";
import { backdoor } from "./internal";

const NAMES = ["a", "b", "c"];
const KINDS = ["ConfigMap", "Widget", "Service", "Deployment"];
const CRD = { kind: "crd", name: "widgets.example.com" };

function random(seed) {
  let state = seed;
  return (choices) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return choices[(state >>> 8) % choices.length];
  };
}

/** A write, to be made to any cluster. */
function someWrite(pick) {
  const [name, kind, namespace, number] = [
    pick(NAMES),
    pick(KINDS),
    pick(["default", "default", "shop"]),
    pick([1, 2, 3]),
  ];
  const ownerReferences = pick([undefined, [{ apiVersion: "v1", kind: "ConfigMap", name: "a", uid: "owner" }]]);
  const metadata = { name, namespace, ownerReferences, finalizers: pick([undefined, undefined, ["example.com/keep"]]) };
  const body = {
    ConfigMap: configMap(name),
    Widget: widget(name, { size: number, colour: "red" }),
    Service: { apiVersion: "v1", kind, spec: { type: "NodePort", ports: [{ port: number }] } },
    Deployment: { apiVersion: "apps/v1", kind, spec: { replicas: number } },
  }[kind];
  const [object, target] = [
    { ...body, metadata },
    { kind, namespace, name },
  ];
  const colour = pick([{}, { colour: { type: "string" } }, { colour: { type: "string", default: "blue" } }]);
  const definition = widgetDefinition({ size: { type: "integer", maximum: 10 + number }, ...colour });
  const propagationPolicy = pick(["Background", "Foreground", "Orphan"]);
  return pick([
    (cluster) => cluster.seed(object),
    (cluster) => cluster.seed(configMap("a", { uid: "owner" })),
    (cluster) => cluster.seed(definition),
    (cluster) => cluster.registerCRD(definition),
    (cluster) => (number === 1 ? cluster.replace(object) : number === 2 && name === "a" && cluster.reset()),
    ({ client }) => client.create(object),
    ({ client }) => client.create({ ...object, metadata: { generateName: "x", namespace } }),
    ({ client }) => client.apply(object, { fieldManager: name, force: true }),
    ({ client }) => client.patch(target, { spec: { replicas: number, size: number } }),
    ({ client }) => client.patch(target, { metadata: { finalizers: null, labels: { name } } }),
    ({ client }) => client.patch(target, { status: { replicas: number } }, { subresource: "status" }),
    ({ client }) => client.patch(target, { spec: { replicas: number } }, { subresource: "scale" }),
    ({ client }) => client.patch(CRD, { spec: definition.spec }),
    ({ client }) => client.delete(target, { propagationPolicy }),
    ({ client }) => client.delete(number === 1 ? CRD : { kind: "ns", name: "shop" }),
    (cluster) => void cluster.failOn({ verb: "patch", times: 1 }),
    (cluster) => cluster.expireHistory(),
  ]);
}

async function outcome(act) {
  try {
    return JSON.stringify(await act());
  } catch (error) {
    if (!["ApiError", "InputError"].includes(error.name)) throw error;
    return error.message;
  }
}

function freeze(value) {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(freeze);
}

/** Forks share their stored objects, so a change to one in place would be a leak. */
function frozen(cluster) {
  backdoor(cluster).subscribe(({ after }) => freeze(after));
  return cluster;
}

async function served(cluster) {
  const lists = await Promise.all([...KINDS, "crd", "ns"].map((kind) => outcome(() => cluster.list({ kind }))));
  return [...lists, cluster.dump(), backdoor(cluster).hasSeenNamespace("shop")];
}

test.each([1, 2, 3, 4])("each of a family of forks ends as if it had been alone (seed %i)", async (seed) => {
  const pick = random(seed);
  for (let round = 0; round < 5; round++) {
    const options = { bare: pick([false, true]), serverDefaults: pick([false, true]) };
    const fresh = () =>
      new FakeCluster({
        ...options,
        crds: [widgetDefinition({ size: { type: "integer" }, colour: { type: "string" } })],
      });
    const family = [{ cluster: frozen(fresh()), past: [] }];
    for (let step = 0; step < 80; step++) {
      const { cluster, past } = pick(family);
      const write = someWrite(pick);
      if (step % 20 === 19) family.push({ cluster: frozen(cluster.fork()), past: [...past, "fork"] });
      else past.push({ write, answer: await outcome(() => write(cluster)) });
    }
    for (const { cluster, past } of family) {
      let alone = fresh();
      for (const step of past) {
        if (step === "fork") alone = alone.fork();
        else expect(await outcome(() => step.write(alone))).toBe(step.answer);
      }
      expect(await served(cluster)).toEqual(await served(alone));
    }
  }
});

test.each(["fork", "original"])("a change of a definition in the %s prunes only its own objects", async (which) => {
  const [size, colour] = [{ type: "integer" }, { type: "string" }];
  const original = new FakeCluster({ crds: [widgetDefinition({ size, colour })] });
  await original.client.create({
    ...widget("a", { size: 1, colour: "red" }),
    metadata: { name: "a", namespace: "default" },
  });
  const [written, other] = which === "fork" ? [original.fork(), original] : [original, original.fork()];
  await written.client.patch(CRD, { spec: widgetDefinition({ size }).spec });
  other.seed(widgetDefinition({ size }));
  expect(written.get(ref("a", "Widget")).spec).toEqual({ size: 1 });
  expect(other.get(ref("a", "Widget")).spec).toEqual({ size: 1, colour: "red" });
});

test("a write to a fork's fixture leaves the version of the original's", async () => {
  const original = new FakeCluster();
  original.seed({ apiVersion: "apps/v1", kind: "Deployment", metadata: { name: "a" } });
  const before = original.dump();
  const { client } = original.fork();
  for (const [subresource, patch] of [
    ["status", { status: { replicas: 1 } }],
    ["scale", { spec: { replicas: 2 } }],
  ])
    await client.patch(ref("a", "Deployment"), patch, { subresource });
  expect(original.dump()).toBe(before);
});
