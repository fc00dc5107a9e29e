import { expect, test } from "vitest";
import { map, node, ran, rig, watching } from "./fixtures/rigs";
import { hearWarnings } from "./fixtures/warnings";

const warnings = hearWarnings();

const secret = (namespace, name, type, labels) => ({
  apiVersion: "v1",
  kind: "Secret",
  metadata: { namespace, name, labels },
  type,
});
const state = [
  { apiVersion: "v1", kind: "Namespace", metadata: { name: "a", labels: { team: "shop" } } },
  secret("a", "y", "Opaque", { tier: "web" }),
  secret("a", "x", "example.com/token", { tier: "db" }),
  secret("a-b", "x", "Opaque", {}),
];
const names = (...matchNames) => ({ matchNames });

test.each([
  [{}, "a-b/x a/x a/y"],
  [{ keepFullObjectsInMemory: true }, "a/x a/y a-b/x"],
  [{ nameSelector: names("y", "y", "absent") }, "a/y a/y"],
  [{ namespaceSelector: { nameSelector: names("a-b") } }, "a-b/x"],
  [{ namespaceSelector: { nameSelector: names("a-b"), labelSelector: { matchLabels: { team: "shop" } } } }, "a/x a/y"],
  [{ namespaceSelector: { labelSelector: { matchLabels: { "kubernetes.io/metadata.name": "a-b" } } } }, "a-b/x"],
  [{ labelSelector: { matchExpressions: [{ key: "tier", operator: "NotIn", values: ["web"] }] } }, "a-b/x a/x"],
  [
    {
      nameSelector: names("x"),
      fieldSelector: { matchExpressions: [{ field: "type", operator: "!=", value: "Opaque" }] },
    },
    "a/x",
  ],
])("%j selects %s", async (keys, expected) => {
  for (const strict of [false, true]) {
    const config = watching("secrets", { jqFilter: '"\\(.metadata.namespace)/\\(.metadata.name)"', ...keys });
    const f = await ran(config, undefined, { state, strict, moduleName: "m" });
    expect(f.snapshots().get("seen").join(" ")).toBe(expected);
  }
});

test.each([
  ["empty", [null]],
  ["1, 2", [[1, 2]]],
  ["false", [false]],
])("the filter %s gives %j", async (jqFilter, expected) => {
  const f = await ran(watching("ConfigMap", { jqFilter }), undefined, { state: [map("a")] });
  expect(f.snapshots().get("seen")).toEqual(expected);
});

test("a rerun sees a change that was made past the rig", async () => {
  const f = await ran(watching("ConfigMap", { jqFilter: ".data.k" }), undefined, {
    state: [map("a", { k: "1" }), map("b", { k: "2" })],
  });
  await f.kubeClient().patch({ kind: "ConfigMap", namespace: "default", name: "b" }, { data: { k: "3" } });
  await f.runHook();
  expect(f.snapshots().get("seen")).toEqual(["1", "3"]);
});

const PLACE = '"\\(.metadata.namespace)/\\(.metadata.name)"';
const strict = { strict: true, moduleName: "m" };
const seen = (f) => f.snapshots().get("seen").join(" ");

test.each([
  ["Secret", { nameSelector: names("") }, "a-b/x a/x a/y", "name"],
  ["Secret", { nameSelector: names("", "y") }, "a-b/x a/x a/y a/y", "name"],
  ["Secret", { namespaceSelector: { nameSelector: names("", "a-b") } }, "a-b/x a-b/x a/x a/y", "namespace"],
  ["Node", { namespaceSelector: { nameSelector: names("") } }, "null/n", "namespace"],
])("an empty name selects all, with a warning: %s %j", async (kind, keys, expected, selected) => {
  const f = await ran(watching(kind, { jqFilter: PLACE, ...keys }), undefined, {
    state: [...state, node("n")],
    ...strict,
  });
  expect(seen(f)).toBe(expected);
  expect(warnings).toEqual([expect.stringContaining(`selects every ${selected}.`)]);
});

test("a binding's kind takes no group", async () => {
  const config = watching("deployments.apps");
  await expect(ran(config, undefined, strict)).rejects.toThrow(
    "Write the kind Deployment, with the apiVersion apps/v1",
  );
  expect((await ran(config)).divergences()).toMatchObject([{ code: "operator-quirk" }]);
});

const ofTeam = { jqFilter: PLACE, namespaceSelector: { labelSelector: { matchLabels: { team: "shop" } } } };
const namespace = (name, team = "shop") => ({
  apiVersion: "v1",
  kind: "Namespace",
  metadata: { name, labels: { team } },
});
const within = (namespace, name, data = { k: "1" }) => ({ ...map(name, data, { namespace }), data: data ?? undefined });

/** Writes the objects, and gives the snapshot of the last run that follows. */
async function after(f, ...objects) {
  const client = f.kubeClient();
  for (const object of objects) await client.create(object).catch(() => client.update(object));
  await f.settle();
  return seen(f);
}

test("under a namespace labelSelector, a filter error loses that namespace until it is selected anew", async () => {
  const state = [
    namespace("a"),
    namespace("b"),
    namespace("c", "other"),
    within("a", "x"),
    within("b", "good"),
    within("b", "x", null),
    within("c", "good"),
    within("c", "x", null),
  ];
  const f = rig(watching("ConfigMap", { ...ofTeam, jqFilter: `[.data[]] as $all | ${PLACE}` }), undefined, {
    state,
    ...strict,
  });
  await f.start();
  expect(seen(f)).toBe("a/x");
  expect(warnings).toEqual([expect.stringMatching(/failed on ConfigMap b\/x[\s\S]*sees nothing of that namespace/)]);
  expect(await after(f, within("b", "x"), namespace("c"), within("a", "y"))).toBe("a/x a/y");
  expect(warnings).toHaveLength(2);
  expect(await after(f, namespace("b", "other"), namespace("b"), within("a", "z"))).toBe("a/x a/y a/z b/good b/x");
});

test.each([
  ["Namespace", {}, "is cluster-scoped", "operator-quirk"],
  [
    "Secret",
    { fieldSelector: { matchExpressions: [{ field: "data.k", operator: "!=", value: "1" }] } },
    "by data.k",
    "field-selector",
  ],
])(
  "under a namespace labelSelector, a binding that cannot list a %s starts empty",
  async (kind, keys, problem, code) => {
    const config = watching(kind, { ...ofTeam, ...keys });
    expect(seen(await ran(config, undefined, { state, ...strict }))).toBe("");
    expect(warnings).toEqual([expect.stringContaining(problem)]);
    const lenient = await ran(config, undefined, { state });
    expect(seen(lenient)).not.toBe("");
    expect(lenient.divergences()).toContainEqual({ code, message: expect.stringContaining("would see nothing") });
  },
);

test("under a namespace labelSelector, a binding to an unknown kind starts empty", async () => {
  const f = rig(watching("Thing", ofTeam), undefined, { state, ...strict });
  expect([(await f.start()).length, seen(f)]).toEqual([1, ""]);
  expect(warnings).toEqual([expect.stringContaining('no matches for kind "Thing"')]);
});
