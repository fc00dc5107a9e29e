import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { createServer } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FakeCluster } from "@hookrig/fake-cluster";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { describeUnless } from "../../../../tooling/test-data";
import { makeCertificate, noOpenssl } from "../fixtures/certificates";
import { listen } from "../fixtures/servers";
import { kubeconfigText, kubernetesClient } from "./client";
import { findCluster } from "./find-cluster";

describeUnless(noOpenssl, "the Kubernetes client, against a fake cluster behind TLS", () => {
  const defaultNamespace = { apiVersion: "v1", kind: "Namespace", name: "default" };
  let folder, cluster, backend, front, identity, validToken, seen;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "hookrig-test-"));
    const ca = makeCertificate(folder, "ca").cert;
    makeCertificate(folder, "other-ca");
    identity = makeCertificate(folder, "hook", "ca");
    cluster = new FakeCluster();
    backend = await cluster.listen();
    const tls = {
      ...makeCertificate(folder, "server", "ca", "IP:127.0.0.1,DNS:kubernetes"),
      ca,
      requestCert: true,
      rejectUnauthorized: false,
    };
    front = await listen(createServer(tls, authenticateAndForward));
  });
  beforeEach(() => {
    [validToken, seen] = ["first-token", []];
  });
  afterEach(() => vi.unstubAllEnvs());
  afterAll(async () => {
    await front.close();
    await backend.close();
    rmSync(folder, { recursive: true });
  });

  function authenticateAndForward(incoming, outgoing) {
    const { method, url, headers, socket } = incoming;
    seen.push(url);
    // A resumed session counts as authorized even with no certificate.
    const hasCertificate = socket.authorized && socket.getPeerCertificate().subject?.CN === "hook";
    if (!hasCertificate && headers.authorization !== `Bearer ${validToken}`) {
      return outgoing.writeHead(401).end(`refused ${headers.authorization}`);
    }
    const forwarded = request(
      backend.url + url,
      { method, headers: { ...headers, host: new URL(backend.url).host } },
      (answer) => {
        answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
        outgoing.flushHeaders();
      },
    );
    outgoing.on("close", () => forwarded.destroy());
    incoming.pipe(forwarded.on("error", () => outgoing.destroy()));
  }

  function fromKubeconfig(text) {
    writeFileSync(join(folder, "config"), text);
    return findCluster({ KUBECONFIG: join(folder, "config") });
  }

  function configured({ user = "token: first-token", trust = "certificate-authority: ca.crt" } = {}) {
    return fromKubeconfig(`
current-context: x
contexts: [{name: x, context: {cluster: c, user: u}}]
clusters: [{name: c, cluster: {server: "https://${front.host}", ${trust}}}]
users: [{name: u, user: {${user}}}]`);
  }

  function inPod() {
    writeFileSync(join(folder, "token"), "first-token\n");
    return findCluster({ KUBERNETES_SERVICE_HOST: "127.0.0.1", KUBERNETES_SERVICE_PORT: String(front.port) }, folder);
  }

  test("reads, writes and watches, and asks for discovery once", async () => {
    const client = kubernetesClient(configured());
    const query = { apiVersion: "v1", kind: "ConfigMap", namespace: "default" };
    const ref = { ...query, name: "a" };
    const made = await client.create({
      apiVersion: "v1",
      kind: "ConfigMap",
      metadata: { namespace: "default", name: "a" },
    });
    const events = client.watch({ ...query, resourceVersion: made.metadata.resourceVersion });

    await client.patch(ref, { data: { word: "żółw" } });
    expect(cluster.get(ref).data).toEqual({ word: "żółw" });
    expect((await client.list(query)).items).toMatchObject([{ data: { word: "żółw" } }]);
    await client.delete(ref);
    await expect(client.get(ref)).rejects.toMatchObject({ reason: "NotFound", code: 404 });

    const types = [];
    for await (const { type } of events) if (types.push(type) === 2) break;
    expect(types).toEqual(["MODIFIED", "DELETED"]);
    expect(seen.filter((url) => url === "/api/v1")).toHaveLength(1);
  });

  test("rereads a service account's token as it rotates, and never shows it", async () => {
    const client = kubernetesClient(inPod());
    await client.get(defaultNamespace);
    validToken = "second-token";
    await expect(client.get(defaultNamespace)).rejects.toMatchObject({
      code: 401,
      message: "refused Bearer [redacted]",
    });
    writeFileSync(join(folder, "token"), "second-token");
    expect(await client.get(defaultNamespace)).toMatchObject({ kind: "Namespace" });
  });

  test.each([
    ["files", () => configured({ user: "client-certificate: hook.crt, client-key: hook.key" })],
    [
      "data",
      () =>
        configured({ user: `client-certificate-data: ${btoa(identity.cert)}, client-key-data: ${btoa(identity.key)}` }),
    ],
    ["a server name", () => configured({ trust: "certificate-authority: ca.crt, tls-server-name: kubernetes" })],
    ["a service account", inPod],
  ])("connects by %s, and by the kubeconfig that it hands on", async (_, find) => {
    const found = find();
    for (const described of [found, fromKubeconfig(kubeconfigText(found))]) {
      expect(await kubernetesClient(described).get(defaultNamespace)).toMatchObject({ metadata: { name: "default" } });
    }
  });

  test.each([
    ["a wrong CA", "certificate-authority: other-ca.crt", /failed: .*certificate/],
    ["no CA", "", /failed: .*certificate/],
    ["a wrong name", "certificate-authority: ca.crt, tls-server-name: another", "does not match"],
  ])("refuses %s before it sends the token, whatever the environment says", async (_, trust, message) => {
    vi.stubEnv("NODE_TLS_REJECT_UNAUTHORIZED", "0");
    await expect(kubernetesClient(configured({ trust })).get(defaultNamespace)).rejects.toThrow(message);
    expect(seen).toEqual([]);
  });
});
