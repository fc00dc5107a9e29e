import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { inspect } from "node:util";
import { afterAll, expect, test } from "vitest";
import { findCluster } from "./find-cluster";

const folder = mkdtempSync(join(tmpdir(), "hookrig-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

const SECRET = "the-secret-value";
const PEM = "-----BEGIN CERTIFICATE-----";

function file(name, content) {
  writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  return join(folder, name);
}

function kubeconfig({ cluster, user, ...rest }) {
  return {
    "current-context": "x",
    contexts: [{ name: "x", context: { cluster: "c", user: "u" } }],
    clusters: [{ name: "c", cluster: { server: "https://cluster.example", ...cluster } }],
    users: [{ name: "u", user: { token: SECRET, ...user } }],
    ...rest,
  };
}

test.each([
  [kubeconfig({ user: { exec: { command: "login", args: [SECRET] } } }), 'user "u": "exec" is not supported'],
  [kubeconfig({ user: { "auth-provider": { name: "oidc" } } }), '"auth-provider" is not supported'],
  [kubeconfig({ user: { username: "me", password: SECRET } }), '"username" is not supported'],
  [kubeconfig({ user: { as: "admin" } }), '"as" is not supported'],
  [kubeconfig({ user: { token: [SECRET] } }), '"token" must be a string'],
  [kubeconfig({ user: { "client-key-data": btoa(PEM + SECRET) } }), "needs both a client certificate and its key"],
  [kubeconfig({ cluster: { "insecure-skip-tls-verify": true } }), "always verified"],
  [kubeconfig({ cluster: { "proxy-url": `http://me:${SECRET}@proxy.example` } }), '"proxy-url" is not supported'],
  [kubeconfig({ cluster: { "certificate-authority-data": "!" } }), "not in PEM form"],
  [kubeconfig({ cluster: { "certificate-authority": "absent.crt" } }), "absent.crt: no such file"],
  [kubeconfig({ cluster: { server: `https://me:${SECRET}@cluster.example` } }), "no user or password"],
  [kubeconfig({ cluster: { server: "http://cluster.example" } }), "would expose the token"],
  [kubeconfig({ users: [] }), 'user "u" is not defined'],
  [kubeconfig({ "current-context": "" }), "current-context is not set"],
  [`users:\n- user: {token: ${SECRET}\n  x: [`, "not a kubeconfig"],
])("a kubeconfig is refused, with no credential shown: %#", (content, message) => {
  const find = () => findCluster({ KUBECONFIG: file("config", content) });
  expect(find).toThrow(message);
  expect(find).toThrow(expect.toSatisfy((error) => !inspect(error).includes(SECRET)));
});

test("several files are merged: the first to give a name wins, and its paths are relative to it", () => {
  mkdirSync(join(folder, "sub"));
  file("sub/ca.crt", PEM);
  const first = file("sub/first", {
    clusters: [{ name: "c", cluster: { server: "https://first.example", "certificate-authority": "ca.crt" } }],
  });
  const KUBECONFIG = ["", join(folder, "absent"), first, file("second", kubeconfig({}))].join(delimiter);
  expect(findCluster({ KUBECONFIG, KUBERNETES_SERVICE_HOST: "pod.example", KUBERNETES_SERVICE_PORT: "443" })).toEqual({
    server: "https://first.example",
    tls: { ca: PEM },
    token: SECRET,
  });
});

test("a Pod's server may have an IPv6 address", () => {
  file("ca.crt", PEM);
  const env = { KUBERNETES_SERVICE_HOST: "2001:db8::1", KUBERNETES_SERVICE_PORT: "443" };
  expect(findCluster(env, folder).server).toBe("https://[2001:db8::1]:443");
});

test("with nothing configured, the error says what to set", () => {
  expect(() => findCluster({})).toThrow("Set KUBECONFIG");
  expect(() => findCluster({ KUBECONFIG: join(folder, "absent") })).toThrow("KUBECONFIG: no such file");
});
