import { expect, test } from "vitest";
import { map, ran, watching } from "./fixtures/rigs";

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
