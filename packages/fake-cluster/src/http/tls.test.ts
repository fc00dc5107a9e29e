import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { get } from "node:https";
import { connect } from "node:net";
import { json, text } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { serverOf } from "../fake-cluster";
import { FakeCluster } from "../index";

async function start() {
  const cluster = new FakeCluster();
  const server = await cluster.listen({ tls: true });
  onTestFinished(server.close);
  const ask = (path, options = {}) =>
    new Promise((resolve, reject) => {
      get(server.url + path, { ca: server.certificateAuthority, agent: false, ...options }, resolve).on(
        "error",
        reject,
      );
    });
  return { cluster, server, ask, port: new URL(server.url).port };
}

test("the kubeconfig carries the authority, and skips no check", async () => {
  const { url, kubeconfig, certificateAuthority } = (await start()).server;
  expect(url).toMatch(/^https:\/\/127\.0\.0\.1:\d+$/);
  expect(kubeconfig).toContain(`server: ${url}\n    certificate-authority-data: ${btoa(certificateAuthority)}\n`);
  expect(kubeconfig).not.toContain("insecure");
  expect(new X509Certificate(certificateAuthority).ca).toBe(true);
});

test("it answers under each of its names, with any token", async () => {
  const { ask } = await start();
  const inCluster = ["", ".default", ".default.svc", ".default.svc.cluster.local"].map((end) => `kubernetes${end}`);
  for (const host of ["127.0.0.1", "localhost", ...inCluster]) {
    const response = await ask("/api/v1/namespaces/default", { headers: { host, authorization: "Bearer any" } });
    expect(await json(response), host).toMatchObject({ kind: "Namespace" });
  }
});

test("another name, another server's authority and a foreign page are refused", async () => {
  const [{ ask, server }, other] = await Promise.all([start(), start()]);
  await expect(ask("/version", { servername: "example.com" })).rejects.toThrow(/altnames/);
  await expect(ask("/version", { ca: other.server.certificateAuthority })).rejects.toThrow(/unable to verify/);
  const codeWith = async (headers) => (await ask("/version", { servername: "localhost", headers })).resume().statusCode;
  expect(await codeWith({ host: "example.com" })).toBe(403);
  expect(await codeWith({ origin: "https://example.com" })).toBe(403);
  expect(await codeWith({ origin: server.url })).toBe(200);
});

test.each(["1971-01-01", "2300-01-01"])("a certificate made in a faked %s is valid now", async (now) => {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(now) });
  onTestFinished(() => void vi.useRealTimers());
  expect(await json(await (await start()).ask("/version"))).toMatchObject({ major: "1" });
});

test("plain HTTP is told to use https", async () => {
  const { port } = await start();
  const response = await fetch(`http://127.0.0.1:${port}/version`);
  expect(await response.json()).toMatchObject({ code: 400, message: expect.stringContaining("use https://") });
});

test("a broken handshake is hung up on", async () => {
  const socket = connect((await start()).port, "127.0.0.1");
  socket.write("\x16 is how a handshake starts");
  expect(await text(socket)).not.toContain("HTTP");
});

test("close ends a watch in good order, and does not wait for a silent client", async () => {
  const { cluster, server, ask, port } = await start();
  const silent = connect(port, "127.0.0.1");
  const hungUp = once(silent, "close");
  const watch = await ask("/api/v1/nodes?watch=1");
  await cluster.client.create({ apiVersion: "v1", kind: "Node", metadata: { name: "a" } });
  await once(watch, "readable");
  const events = json(watch);
  await server.close();
  expect(await events).toMatchObject({ type: "ADDED", object: { metadata: { name: "a" } } });
  expect(serverOf(cluster).watches.size).toBe(0);
  await hungUp;
});

test("await using closes the server", async () => {
  let url: string;
  {
    await using server = await new FakeCluster().listen();
    url = `${server.url}/version`;
    expect((await fetch(url)).status).toBe(200);
  }
  await expect(fetch(url)).rejects.toThrow();
});

test("tls takes no certificate of the caller's", async () => {
  await expect(new FakeCluster().listen({ tls: { cert: "" } })).rejects.toThrow(/tls must be true or false/);
});
