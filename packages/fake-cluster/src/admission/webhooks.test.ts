import { once } from "node:events";
import https from "node:https";
import net from "node:net";
import { setImmediate as tick } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { backdoor } from "../backdoor";
import { configMap, ref } from "../fixtures/objects";
import { answer, deny, GUARD, guarded, printedWarnings } from "../fixtures/webhooks";
import { makeServingCertificate } from "../http/certificates";

describe("a handler", () => {
  test("gets its own copy of the review, and the path", async () => {
    const paths = [];
    const cluster = guarded((review, path) => {
      paths.push(path);
      review.request.object.metadata.labels = { scribbled: "yes" };
      return answer(review);
    });
    await cluster.client.create(configMap("a"));
    expect([paths, cluster.get(ref("a")).metadata.labels]).toEqual([["/check"], undefined]);
  });

  test.each([
    ["throws", () => JSON.parse("{"), "JSON"],
    ["rejects", () => Promise.reject(new Error("broken")), "broken"],
    ["gives nothing", async () => {}, "the handler gave nothing"],
    [
      "gives a bare response",
      () => ({ allowed: true }),
      "{ ...review, response: { uid: review.request.uid, allowed: true } }",
    ],
    ["gives a Response", (review) => Response.json(answer(review)), "no review with a response"],
    ["gives another uid", (review) => answer({ ...review, request: { uid: "" } }), "expected response.uid"],
  ])("that %s is a failed call", async (_, handler, text) => {
    await expect(guarded(handler).client.create(configMap("a"))).rejects.toMatchObject({
      code: 500,
      message: expect.stringContaining(text),
    });
    const printed = printedWarnings();
    const { client } = guarded(handler, { failurePolicy: "Ignore" });
    for (const name of ["a", "b"]) await client.create(configMap(name));
    expect(printed).toEqual([expect.stringContaining(text)]);
  });

  test("that never answers times out, though timers are faked", async () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const cluster = guarded(() => new Promise(() => {}), { timeoutSeconds: 0.01 });
    await expect(cluster.client.create(configMap("a"))).rejects.toThrow("context deadline exceeded");
  });

  test("may write what it is asked about", async () => {
    const cluster = guarded(async (review) => {
      if (!review.request.object.data.seen) await cluster.client.patch(ref("a"), { data: { seen: "1" } });
      return answer(review);
    });
    cluster.seed(configMap("a"));
    expect((await cluster.client.patch(ref("a"), { data: { k: "1" } })).data).toEqual({ seen: "1", k: "1" });
  });

  test("is asked at most twice for each of many patches at once", async () => {
    const handler = vi.fn((review) => tick(answer(review)));
    const cluster = guarded(handler);
    cluster.seed(configMap("a"));
    await Promise.all(
      Array.from({ length: 20 }, (_, i) => cluster.client.patch(ref("a"), { data: { [`k${i}`]: "" } })),
    );
    expect(Object.keys(cluster.get(ref("a")).data)).toHaveLength(20);
    expect(handler.mock.calls.length).toBeLessThanOrEqual(40);
  });

  test("that is not matched leaves a write synchronous", () => {
    const { write } = backdoor(guarded(async (review) => deny(review)));
    expect(write.create({ ...configMap("a"), kind: "Secret" })).toMatchObject({ kind: "Secret" });
  });
});

describe("a stored configuration", () => {
  test("holds in a fork, and until it is replaced or reset", async () => {
    const cluster = guarded(deny);
    const fork = cluster.fork();
    fork.webhook(GUARD, deny);
    cluster.replace([]);
    await cluster.client.create(configMap("a"));
    await expect(fork.client.create(configMap("a"))).rejects.toThrow("denied the request");
    fork.reset();
    fork.webhook(GUARD, deny);
    await fork.client.create(configMap("a"));
  });

  test.each([false, true])("selects a Namespace by its name, where bare is %s", async (bare) => {
    const namespaceSelector = { matchLabels: { "kubernetes.io/metadata.name": "team" } };
    const cluster = guarded(deny, { namespaceSelector }, { bare });
    cluster.seed(configMap("old", { namespace: "team" }));
    await cluster.client.create(configMap("a"));
    await expect(cluster.client.create(configMap("a", { namespace: "team" }))).rejects.toThrow("denied");
  });

  test("with side effects refuses a dry run", async () => {
    const { fetch } = guarded(answer, { sideEffects: "Some" });
    const init = {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(configMap("a")),
    };
    const refusal = await (await fetch("/api/v1/namespaces/default/configmaps?dryRun=All", init)).json();
    expect(refusal.message).toBe('admission webhook "guard.example.com" does not support dry run');
  });
});

describe("a webhook that nobody here serves", () => {
  const urls = [
    "https://hooks.invalid/",
    "https://192.0.2.1/",
    "https://127.0.0.1.invalid/",
    "https://127.0.0.1@hooks.invalid/",
    "https://localhost.invalid/",
    "https://0.0.0.0/",
    "http://127.0.0.1/",
    "junk",
  ];

  test.each([{ service: GUARD }, {}, ...urls.map((url) => ({ url }))])(
    "at %j opens no socket, and is told of once",
    async (clientConfig) => {
      const connect = vi.spyOn(net.Socket.prototype, "connect").mockImplementation(() => {
        throw new Error("a socket was opened");
      });
      onTestFinished(() => connect.mockRestore());
      const cluster = guarded(undefined, { clientConfig });
      const told = [];
      backdoor(cluster).onUnservedWebhook((message) => told.push(message));
      for (const name of ["a", "b"]) await cluster.client.create(configMap(name));
      expect(connect).not.toHaveBeenCalled();
      expect(told).toEqual([expect.stringMatching(/"guard.example.com" .* passed over.*cluster\.webhook\(/)]);
    },
  );

  test("is printed once for each cluster, fork and reset", async () => {
    const printed = printedWarnings();
    const [first, second] = [guarded(), guarded()];
    for (const { client } of [first, first, second, second.fork()])
      await client.create(configMap("", { generateName: "a" }));
    const state = first.dump();
    first.reset();
    first.seed(state);
    await first.client.create(configMap("b"));
    expect(printed).toEqual(Array(4).fill(expect.stringMatching(/guard.example.com.*https URL on 127.0.0.1/)));
  });

  test("over plain HTTP is told that it needs TLS", async () => {
    const printed = printedWarnings();
    await guarded(undefined, { clientConfig: { url: "http://127.0.0.1/" } }).client.create(configMap("a"));
    expect(printed).toEqual([expect.stringContaining("URL must be https")]);
  });
});

describe("a webhook on loopback", () => {
  async function calling(host, names, respond, bundleOf = btoa) {
    const { authority, cert, key } = makeServingCertificate(names, ["127.0.0.1"]);
    const paths = [];
    const server = https.createServer({ cert, key }, (request, response) => {
      paths.push(request.url);
      respond(response.on("error", () => {}));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close().closeAllConnections());
    const clientConfig = { url: `https://${host}:${server.address().port}/a`, caBundle: bundleOf(authority) };
    const cluster = guarded(undefined, { clientConfig, admissionReviewVersions: ["v1beta1"], timeoutSeconds: 30 });
    return { paths, message: await cluster.client.create(configMap("a")).catch(({ message }) => message) };
  }
  const refuse = (response) => response.end('{"response":{}}');

  test("is reached as localhost, if its certificate says so", async () => {
    expect((await calling("localhost", ["localhost"], refuse)).message).toContain("denied the request");
    expect(await calling("localhost", ["other"], refuse)).toEqual({
      paths: [],
      message: expect.stringContaining("altnames"),
    });
  });

  test.each([
    ["is missing", () => undefined],
    ["is not PEM in base64", (authority) => authority],
    ["did not sign", () => btoa(makeServingCertificate([], []).authority)],
  ])("is told that its caBundle %s", async (fault, bundleOf) => {
    expect((await calling("127.0.0.1", [], refuse, bundleOf)).message).toContain(`caBundle ${fault}`);
  });

  test("is not followed elsewhere", async () => {
    const { paths, message } = await calling("127.0.0.1", [], (response) =>
      response.writeHead(307, { location: "/b" }).end(),
    );
    expect([paths, message]).toEqual([["/a?timeout=30s"], expect.stringContaining("redirect 307")]);
  });

  test("cannot answer without end", { timeout: 30_000 }, async () => {
    const { message } = await calling("127.0.0.1", [], (response) => response.end(Buffer.alloc(65 * 1024 * 1024, " ")));
    expect(message).toContain("the answer is longer than");
  });
});
