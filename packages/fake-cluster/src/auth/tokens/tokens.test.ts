import { expect, test } from "vitest";
import { FakeClock, FakeCluster } from "../../index";
import { ROBOT, whoIs } from "../fixtures/roles";

const object = (kind, name, more = {}) => ({
  apiVersion: "v1",
  kind,
  metadata: { name, namespace: "default" },
  ...more,
});
const account = object("ServiceAccount", "robot");
const node = { apiVersion: "v1", kind: "Node", metadata: { name: "n" } };
const pod = object("Pod", "p", { spec: { serviceAccountName: "robot", nodeName: "n" } });
const refTo = ({ kind, metadata }) => ({ kind, ...metadata });
const claimsOf = (token) => JSON.parse(Buffer.from(token.split(".")[1], "base64url").toString());

async function issued(spec = {}) {
  const clock = new FakeClock();
  const cluster = new FakeCluster({ clock });
  cluster.seed([account, node, pod, object("Secret", "s")]);
  const init = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify({ spec }) };
  const response = await cluster.fetch("/api/v1/namespaces/default/serviceaccounts/robot/token", init);
  const { token } = (await response.json()).status;
  const bearer = (sent = token) => whoIs(cluster.fetch, { authorization: `Bearer ${sent}` });
  return { cluster, clock, token, bearer, uidOf: (one) => cluster.get(refTo(one)).metadata.uid };
}

test("a token holds the real claims, and authenticates with its Pod and Node", async () => {
  const { token, bearer, uidOf } = await issued({ boundObjectRef: { kind: "Pod", name: "p" } });
  const claims = claimsOf(token);
  const [issuer, now] = ["https://kubernetes.default.svc.cluster.local", Date.parse("2025-01-01") / 1000];
  expect(JSON.parse(atob(token.split(".")[0]))).toEqual({ alg: "RS256", kid: "hookrig" });
  expect(claims).toEqual({
    ...{ aud: [issuer], iss: issuer, sub: ROBOT, iat: now, nbf: now, exp: now + 3600, jti: expect.any(String) },
    "kubernetes.io": {
      namespace: "default",
      serviceaccount: { name: "robot", uid: uidOf(account) },
      pod: { name: "p", uid: uidOf(pod) },
      node: { name: "n", uid: uidOf(node) },
    },
  });
  expect(await bearer()).toEqual({
    username: ROBOT,
    uid: uidOf(account),
    groups: ["system:serviceaccounts", "system:serviceaccounts:default", "system:authenticated"],
    extra: {
      "authentication.kubernetes.io/credential-id": [`JTI=${claims.jti}`],
      "authentication.kubernetes.io/node-name": ["n"],
      "authentication.kubernetes.io/node-uid": [uidOf(node)],
      "authentication.kubernetes.io/pod-name": ["p"],
      "authentication.kubernetes.io/pod-uid": [uidOf(pod)],
    },
  });
});

test("its bearer has only the account's rights, in a fork too", async () => {
  const { cluster, token } = await issued();
  const response = await cluster.fork().fetch("/api/v1/pods", { headers: { authorization: `bearer ${token}` } });
  expect((await response.json()).message).toContain(`User "${ROBOT}" cannot list resource "pods"`);
});

test.each([
  [{ expirationSeconds: 600 }, 600],
  [{ expirationSeconds: 3607, boundObjectRef: { kind: "Pod", name: "p" } }, 365 * 24 * 3600],
])("one for %j ends after %i seconds", async (spec, seconds) => {
  const { clock, bearer } = await issued(spec);
  clock.advance((seconds - 1) * 1000);
  expect(await bearer()).toMatchObject({ username: ROBOT });
  clock.advance(1000);
  expect(await bearer()).toBe(401);
});

test("one for another audience, or with altered claims, is refused", async () => {
  expect(await (await issued({ audiences: ["vault"] })).bearer()).toBe(401);
  const { token, bearer } = await issued();
  const altered = Buffer.from(JSON.stringify({ ...claimsOf(token), exp: 2 ** 32 })).toString("base64url");
  expect(await bearer(token.split(".").with(1, altered).join("."))).toBe(401);
});

test.each([account, object("Secret", "s"), node])(
  "it ends with its $kind, and a namesake is no help",
  async (bound) => {
    const { kind, metadata } = bound;
    const { cluster, bearer } = await issued(
      bound === account ? {} : { boundObjectRef: { kind, name: metadata.name } },
    );
    expect(await bearer()).toMatchObject({ username: ROBOT });
    await cluster.client.delete(refTo(bound));
    expect(await bearer()).toBe(401);
    await cluster.client.create(bound);
    expect(await bearer()).toBe(401);
  },
);

test("it outlives the Node of its Pod, and the Pod's deletion time by a minute", async () => {
  const { cluster, clock, bearer } = await issued({ boundObjectRef: { kind: "Pod", name: "p" } });
  await cluster.client.delete(refTo(node));
  await cluster.client.delete(refTo(pod));
  clock.advance(Date.parse(cluster.get(refTo(pod)).metadata.deletionTimestamp) - clock.now() + 60_000);
  expect(await bearer()).toMatchObject({ username: ROBOT });
  clock.advance(1000);
  expect(await bearer()).toBe(401);
});
