import { request } from "node:http";
import { json } from "node:stream/consumers";
import { expect, test } from "vitest";
import { FakeCluster } from "../index";
import { binding, clusterRole, ROBOT, rule, whoIs } from "./fixtures/roles";

const secrets = { kind: "Secret", namespace: "default" };

test("a client has the rights of its identity, and the log names it", async () => {
  const cluster = new FakeCluster();
  cluster.seed([clusterRole("r", [rule("list", "secrets")]), binding("r", { kind: "Group", name: "devs" }, "default")]);
  const jane = cluster.as({ user: "jane", groups: ["devs"] });
  await jane.client.list(secrets);
  await expect(jane.client.watch(secrets).next()).rejects.toMatchObject({
    reason: "Forbidden",
    message:
      'secrets is forbidden: User "jane" cannot watch resource "secrets" in API group "" in the namespace "default"',
  });
  expect((await jane.fetch("/api/v1/secrets")).status).toBe(403);
  await cluster.client.list(secrets);
  const common = { apiVersion: "v1", kind: "Secret" };
  expect(cluster.requests()).toStrictEqual([
    { ...common, verb: "list", namespace: "default", user: "jane", code: 200 },
    { ...common, verb: "watch", namespace: "default", user: "jane", code: 403 },
    { ...common, verb: "list", user: "jane", code: 403 },
    { ...common, verb: "list", namespace: "default", code: 200 },
  ]);
});

test("the client asks what its URL would: a Namespace lies in itself, and a selector can name", async () => {
  const cluster = new FakeCluster();
  const rules = [rule("get", "namespaces"), rule("list", "secrets", { resourceNames: ["a"] })];
  cluster.seed([clusterRole("r", rules), binding("r", { name: "jane" }, "default")]);
  const { client } = cluster.as({ user: "jane" });
  const outcomes = await Promise.allSettled([
    client.get({ kind: "Namespace", name: "default" }),
    client.get({ kind: "Namespace", name: "kube-system" }),
    client.list({ ...secrets, fieldSelector: "metadata.name=a" }),
    client.list(secrets),
  ]);
  expect(outcomes.map(({ reason }) => reason?.code)).toEqual([undefined, 403, undefined, 403]);
});

test("authorization comes before faults and handlers", async () => {
  const cluster = new FakeCluster();
  cluster.failOn({}, { code: 500 });
  cluster.handle("/metrics", () => new Response("up 1"));
  const { client, fetch } = cluster.as({ user: "jane" });
  await expect(client.list(secrets)).rejects.toMatchObject({ code: 403 });
  expect((await fetch("/metrics")).status).toBe(403);
  expect((await cluster.as({ user: "p", groups: ["system:monitoring"] }).fetch("/metrics")).status).toBe(200);
});

test.each([
  [{ user: "jane" }, ["system:authenticated"]],
  [{ user: ROBOT }, ["system:serviceaccounts", "system:serviceaccounts:default", "system:authenticated"]],
  [{ user: ROBOT, groups: ["a"] }, ["a", "system:authenticated"]],
])("%j is in the groups %j", async (identity, groups) => {
  expect(await whoIs(new FakeCluster().as(identity).fetch)).toEqual({ username: identity.user, groups });
});

test.each([
  ["jane", /as takes an identity/],
  [{}, /user must be a name/],
  [{ user: "jane", groups: "devs" }, /groups must be a list/],
  [{ user: "jane", group: ["devs"] }, /"group"/],
])("as(%j) is refused", (identity, message) => {
  expect(() => new FakeCluster().as(identity)).toThrow(message);
});

test("a listener has its identity whatever unknown token comes, and needs a user for its groups", async (context) => {
  const cluster = new FakeCluster();
  const { url, close } = await cluster.listen({ user: "jane", groups: ["devs"] });
  context.onTestFinished(close);
  const jane = { username: "jane", groups: ["devs", "system:authenticated"] };
  expect(await whoIs(fetch, { authorization: "Bearer a.b.c" }, url)).toEqual(jane);
  await expect(cluster.listen({ groups: ["devs"] })).rejects.toThrow(/listen: user must be a name/);
});

test("each part of an impersonation needs its own right, and a socket keeps repeated headers apart", async (context) => {
  const cluster = new FakeCluster();
  const { url, close } = await cluster.listen({ user: "jane" });
  context.onTestFinished(close);
  const headers = {
    "impersonate-user": Buffer.from("zoë").toString("latin1"),
    "impersonate-group": ["a", "b, c"],
    "impersonate-extra-x%2fy": ["1", "2"],
    "impersonate-uid": "7",
  };
  const send = () =>
    new Promise((resolve, reject) => {
      const path = "/apis/authentication.k8s.io/v1/selfsubjectreviews";
      request(url + path, { method: "POST", headers }, (answer) => resolve(json(answer)))
        .on("error", reject)
        .end(Buffer.from("{}"));
    });
  for (const [group, resource, name] of [
    ["", "users", "zoë"],
    ["", "groups", "a"],
    ["", "groups", "b, c"],
    ["authentication.k8s.io", "userextras/x/y", "1"],
    ["authentication.k8s.io", "userextras/x/y", "2"],
    ["authentication.k8s.io", "uids", "7"],
  ]) {
    expect((await send()).message).toContain(
      `"${name}" is forbidden: User "jane" cannot impersonate resource "${resource}"`,
    );
    const rules = [rule("impersonate", resource, { apiGroups: [group], resourceNames: [name] })];
    cluster.seed([clusterRole(name, rules), binding(name, { name: "jane" })]);
  }
  expect((await send()).status.userInfo).toEqual({
    username: "zoë",
    uid: "7",
    groups: ["a", "b, c", "system:authenticated"],
    extra: { "x/y": ["1", "2"] },
  });
});

test("a ServiceAccount is impersonated by a right in its namespace", async () => {
  const cluster = new FakeCluster();
  cluster.seed([binding("edit", { name: "jane" }, "default")]);
  const { fetch } = cluster.as({ user: "jane" });
  expect(await whoIs(fetch, { "impersonate-user": ROBOT })).toMatchObject({ username: ROBOT });
  expect(await whoIs(fetch, { "impersonate-user": "system:serviceaccount:kube-system:robot" })).toBe(403);
});
