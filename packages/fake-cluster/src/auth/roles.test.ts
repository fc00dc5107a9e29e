import { expect, test } from "vitest";
import { FakeCluster } from "../index";
import { binding, clusterRole, RBAC, rule } from "./fixtures/roles";

async function may(cluster, verb, resource, group = "") {
  const { status } = await cluster.as({ user: "jane" }).client.create({
    apiVersion: "authorization.k8s.io/v1",
    kind: "SelfSubjectAccessReview",
    spec: { resourceAttributes: { verb, group, resource, namespace: "default" } },
  });
  return status.allowed;
}

const labelled = (name, label, rules, more = {}) =>
  clusterRole(name, rules, { metadata: { name, labels: { [label]: "true" } }, ...more });
const gathering = (label) => ({ aggregationRule: { clusterRoleSelectors: [{ matchLabels: { [label]: "true" } }] } });

test.each([
  ["view", false, [true, true, false, false]],
  ["edit", false, [true, true, true, false]],
  ["admin", false, [true, true, true, true]],
  ["edit", true, [true, true, true, false]],
])("%s grants what is aggregated into it, with systemObjects %s", async (role, systemObjects, expected) => {
  const cluster = new FakeCluster({ systemObjects });
  const own = labelled("own", "rbac.authorization.k8s.io/aggregate-to-view", [rule("get", "things")]);
  cluster.seed([own, binding(role, { name: "jane" }, "default")]);
  const asked = [
    ["get", "pods"],
    ["get", "things"],
    ["get", "secrets"],
    ["create", "roles", "rbac.authorization.k8s.io"],
  ];
  expect(await Promise.all(asked.map((question) => may(cluster, ...question)))).toEqual(expected);
});

test("what is gathered replaces the rules that were written, but not a fixture's", async () => {
  const aggregated = clusterRole("all", [rule("get", "secrets")], gathering("part"));
  const rest = [labelled("part", "part", [rule("get", "pods")]), binding("all", { name: "jane" })];
  const [written, seeded] = [new FakeCluster(), new FakeCluster()];
  written.seed(rest);
  await written.client.create(aggregated);
  seeded.seed([aggregated, ...rest]);
  expect([await may(written, "get", "pods"), await may(written, "get", "secrets")]).toEqual([true, false]);
  expect([await may(seeded, "get", "pods"), await may(seeded, "get", "secrets")]).toEqual([true, true]);
});

test("roles that gather each other grant what either gathers", async () => {
  const cluster = new FakeCluster();
  const circle = [labelled("a", "a", [], gathering("b")), labelled("b", "b", [], gathering("a"))];
  cluster.seed([...circle, labelled("c", "a", [rule("get", "pods")]), binding("a", { name: "jane" })]);
  expect([await may(cluster, "get", "pods"), await may(cluster, "get", "secrets")]).toEqual([true, false]);
});

test("a default that is not stored gives way to an object of its name", async () => {
  const cluster = new FakeCluster();
  cluster.seed([clusterRole("view", [rule("get", "secrets")]), binding("view", { name: "jane" })]);
  expect([await may(cluster, "get", "pods"), await may(cluster, "get", "secrets")]).toEqual([false, true]);
  expect(cluster.list({ kind: "ClusterRole" })).toHaveLength(1);
});

test("a stored default that is deleted grants nothing", async () => {
  const cluster = new FakeCluster({ systemObjects: true });
  const { fetch } = cluster.as({ user: "jane" });
  expect((await fetch("/apis")).status).toBe(200);
  await cluster.client.delete({ kind: "ClusterRoleBinding", name: "system:discovery" });
  expect((await fetch("/apis")).status).toBe(403);
});

test("a fixture that lacks its parts, or has them in the wrong type, grants nothing and breaks nothing", async () => {
  const cluster = new FakeCluster();
  cluster.seed([
    { apiVersion: RBAC, kind: "ClusterRoleBinding", metadata: { name: "empty" } },
    { ...binding("none", { name: "jane" }), roleRef: {} },
    clusterRole("odd", [{ verbs: "get", apiGroups: [""], resources: ["pods"] }, {}]),
    binding("odd", { name: "jane" }),
  ]);
  expect(await may(cluster, "get", "pods")).toBe(false);
});
