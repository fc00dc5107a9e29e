import { HookExecutionConfig } from "@hookrig/framework";
import { expect, onTestFinished, test, vi } from "vitest";
import { map, moduleDir, node, rig, watching } from "./fixtures/rigs";

const internal = (f) => f.valuesGet("webShop.internal").value();
const maps = (f) => f.cluster.list({ kind: "ConfigMap" }).map(({ data }) => data);
const seen = (f) => f.snapshots().get("seen");
const withList = { initialValues: { webShop: { internal: { list: ["a"] } } } };

// For each: what `look` finds after the default mode, and after strict mode or the stage at which that fails.
const ROWS = [
  {
    code: "schema-defaults",
    when: "settings flow into values",
    options: { initialConfigValues: { webShop: { replicas: 3 } } },
    look: (f) => f.valuesGet("webShop.replicas").int(),
    lenient: 1,
    strict: 3,
  },
  {
    code: "schema-defaults",
    when: "config values have no defaults",
    handler: ({ values, configValues }) => values.set("webShop.internal.n", configValues.get("webShop.replicas").int()),
    lenient: { n: 1 },
    strict: { n: 0 },
  },
  {
    code: "validation",
    when: "a setting is wrong",
    options: { initialConfigValues: { webShop: { replicas: 0 } }, initialValues: { webShop: { replicas: 0 } } },
    lenient: {},
    fails: ["values", "webShop.replicas"],
  },
  {
    code: "validation",
    when: "a patch breaks the schema",
    handler: ({ values }) => values.set("webShop.typo", 1),
    look: (f) => f.valuesGet("webShop.typo").int(),
    lenient: 1,
    fails: ["values", "webShop.typo"],
  },
  {
    code: "missing-path",
    when: "a parent is missing",
    handler: ({ values }) => values.set("webShop.internal.tls.key", "k"),
    lenient: { tls: { key: "k" } },
    fails: ["values", /webShop.internal.tls does not exist[\s\S]*default: \{\}/],
  },
  {
    code: "missing-path",
    when: "a remove fails",
    options: withList,
    handler: ({ values }) => [1, 2].map(() => values.remove("webShop.internal.list")),
    lenient: {},
    fails: ["values", "webShop.internal.list"],
  },
  {
    code: "foreign-path",
    when: "a path is outside the key",
    options: { initialValues: { global: {} } },
    handler: ({ values }) => values.set("global.a", 1),
    look: (f) => f.valuesGet("global.a").int(),
    lenient: 1,
    fails: ["values", "global.a"],
  },
  {
    code: "handler-error",
    when: "the handler throws",
    handler({ values }) {
      values.set("webShop.internal.a", 1);
      throw new Error("boom");
    },
    lenient: { a: 1 },
    strict: {},
  },
  {
    code: "apply-order",
    when: "an operation fails",
    handler({ values, patchCollector, metricsCollector }) {
      values.set("webShop.internal.a", 1);
      metricsCollector.inc("runs");
      patchCollector.patchWithMerge({ data: {} }, "v1", "ConfigMap", "default", "absent");
    },
    look: (f) => [internal(f), f.metrics().length],
    lenient: [{ a: 1 }, 0],
    strict: [{}, 1],
  },
  {
    code: "empty-filter-result",
    when: "a filter gives {}",
    config: watching("Node", { jqFilter: ".metadata.labels // {}" }),
    options: { state: [node("a"), node("b", { k: "1" })] },
    look: seen,
    lenient: [{}, { k: "1" }],
    strict: [{ k: "1" }],
  },
  {
    code: "field-selector",
    when: "the server cannot select by a field",
    config: watching("ConfigMap", {
      jqFilter: ".metadata.name",
      fieldSelector: { matchExpressions: [{ field: "data.k", operator: "=", value: "1" }] },
    }),
    options: { state: [map("a", { k: "1" }), map("b", { k: "2" })] },
    look: seen,
    lenient: ["a"],
    fails: ["snapshots", "data.k"],
  },
  {
    code: "operator-quirk",
    when: "a cluster-scoped object gets a namespace",
    options: { state: [node("a")] },
    handler: ({ patchCollector }) => patchCollector.delete("v1", "Node", "default", "a"),
    look: (f) => f.cluster.list({ kind: "Node" }).length,
    lenient: 0,
    strict: 1,
  },
  {
    code: "operator-quirk",
    when: "a cluster-scoped binding selects namespaces",
    config: watching("Node", {
      jqFilter: ".metadata.name",
      namespaceSelector: { nameSelector: { matchNames: ["x"] } },
    }),
    options: { state: [node("a")] },
    look: seen,
    lenient: ["a"],
    fails: ["snapshots", "cluster-scoped"],
  },
  {
    code: "operator-quirk",
    when: "a merge patch is empty",
    handler({ patchCollector }) {
      patchCollector.create(map("a", { k: "1" }));
      patchCollector.patchWithMerge({}, "v1", "ConfigMap", "default", "a");
    },
    look: maps,
    lenient: [{ k: "1" }],
    strict: [],
    fails: ["cluster", "the patch is empty"],
  },
  {
    code: "operator-quirk",
    when: "createOrUpdate has a resourceVersion",
    options: { state: [map("a", { k: "1" })] },
    handler: ({ patchCollector }) => patchCollector.createOrUpdate(map("a", { k: "2" }, { resourceVersion: "77" })),
    look: maps,
    lenient: [{ k: "2" }],
    fails: ["cluster", "ConfigMap default/a"],
  },
  {
    code: "operator-quirk",
    when: "a list gets two appends",
    options: withList,
    handler: ({ values }) => ["b", "c"].map((item) => values.set("webShop.internal.list.-", item)),
    lenient: { list: ["a", "b", "c"] },
    strict: { list: ["a", "c"] },
  },
  {
    code: "namespaces",
    when: "an object has no Namespace",
    handler: ({ patchCollector }) => patchCollector.create(map("a", { k: "1" }, { namespace: "nowhere" })),
    look: maps,
    lenient: [{ k: "1" }],
    fails: ["cluster", 'namespaces "nowhere" not found'],
  },
  {
    code: "namespaces",
    when: "the hook's client lists Namespaces",
    async handler({ dc, values }) {
      const { items } = await dc.getK8sClient().list({ kind: "Namespace" });
      values.set("webShop.internal.count", items.length);
    },
    lenient: { count: 0 },
    strict: { count: 4 },
  },
  {
    code: "namespaces",
    when: "a binding lists Namespaces",
    config: watching("Namespace", { jqFilter: ".metadata.name", nameSelector: { matchNames: ["default", "seeded"] } }),
    options: { state: [map("a", {}, { namespace: "seeded" })] },
    look: seen,
    lenient: [],
    strict: ["default", "seeded"],
  },
];

test.each(ROWS)("$code: $when", async ({ code, config = {}, handler, options, look = internal, ...expected }) => {
  const heard = [];
  const lenient = rig(config, handler, { moduleDir, ...options, onDivergence: (divergence) => heard.push(divergence) });
  await lenient.runHook().catch(() => {});
  expect(look(lenient)).toEqual(expected.lenient);
  expect(lenient.divergences().map((divergence) => divergence.code)).toEqual([code]);
  expect(heard).toEqual(lenient.divergences());

  const strict = rig(config, handler, { moduleDir, ...options, strict: true });
  const failure = await strict.runHook().catch((error) => error);
  if (expected.fails) {
    expect(failure).toMatchObject({ name: "RunError", stage: expected.fails[0] });
    expect(failure.message).toMatch(expected.fails[1]);
  }
  if ("strict" in expected) expect(look(strict)).toEqual(expected.strict);
  expect(strict.divergences()).toEqual([]);
});

test("a run that production would treat alike reports nothing, time after time", async () => {
  const handler = async ({ values, patchCollector, metricsCollector, dc }) => {
    await dc.getK8sClient().list({ kind: "Namespace", labelSelector: "team=shop" });
    await expect(dc.getK8sClient().get({ kind: "Namespace", name: "nowhere" })).rejects.toThrow("not found");
    values.set("webShop.internal.tls", {});
    values.set("webShop.internal.tls.replicas", values.get("webShop.replicas").int());
    values.set("webShop.internal.list", []);
    values.set("webShop.internal.list.-", "one");
    metricsCollector.inc("runs");
    patchCollector.createIfNotExists({ apiVersion: "v1", kind: "Namespace", metadata: { name: "made" } });
    for (const namespace of ["made", "seeded", "kube-system"])
      patchCollector.createOrUpdate(map("b", {}, { namespace }));
  };
  const f = rig(watching("ConfigMap"), handler, { moduleDir, state: [map("a", {}, { namespace: "seeded" })] });
  for (const replicas of [2, 3]) {
    f.valuesSet("webShop.replicas", replicas);
    await f.runHook();
    expect([f.hookError(), f.divergences()]).toEqual([undefined, []]);
  }
});

test("by default each divergence is printed once, and only where a module is described", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const handler = ({ values }) => values.set("printed.only.once", 1);
  await new HookExecutionConfig({}, handler).runHook();
  expect(warn).not.toHaveBeenCalled();
  for (const _ of [1, 2]) await new HookExecutionConfig({}, handler, { moduleName: "printed" }).runHook();
  expect(warn.mock.calls).toEqual([[expect.stringContaining("(missing-path)")]]);
});

test.each([
  ["a delete of an absent Node, with a namespace", (patches) => patches.delete("v1", "Node", "default", "gone")],
  [
    "a forgiven patch of one",
    (patches) => patches.patchWithJQ(".", "v1", "Node", "default", "gone", { ignoreMissingObject: true }),
  ],
  ["a failed operation, after values that changed nothing", (patches) => patches.create(node("a"))],
])("%s ends alike in both modes, and is no divergence", async (_, operate) => {
  const handler = ({ values, patchCollector }) => {
    values.set("m.a", 1);
    operate(patchCollector);
  };
  const outcomes = [];
  for (const strict of [false, true]) {
    const f = rig({}, handler, { moduleName: "m", strict, initialValues: { m: { a: 1 } }, state: [node("a")] });
    outcomes.push([await f.runHook().catch(({ message }) => message), f.changes(), f.divergences()]);
  }
  expect(outcomes[0]).toEqual(outcomes[1]);
});
