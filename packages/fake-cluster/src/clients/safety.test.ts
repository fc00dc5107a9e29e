import { once } from "node:events";
import { request } from "node:http";
import { connect, Server } from "node:net";
import { json, text } from "node:stream/consumers";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { serverOf } from "../fake-cluster";
import { served } from "./fixtures/served";

const MAPS = "/api/v1/namespaces/default/configmaps";
const MERGE = "application/merge-patch+json";
const configMap = (name, data = {}) => ({ apiVersion: "v1", kind: "ConfigMap", metadata: { name }, data });

/** A cluster with the ConfigMap "a". Unlike `fetch`, its `send` can set any header. */
async function start(context) {
  const { cluster, url, close } = await served(context);
  cluster.seed([configMap("a", { count: "0" })]);
  async function send(method, path, body?, headers = {}) {
    const bytes = Buffer.from(typeof body === "object" ? JSON.stringify(body) : (body ?? ""));
    const framing = "transfer-encoding" in headers ? {} : { "content-length": bytes.length };
    const outgoing = request(url, { method, path, headers: { ...framing, ...headers } });
    const [incoming] = await once(outgoing.end(bytes), "response");
    return { code: incoming.statusCode, body: await json(incoming) };
  }
  function open(start) {
    const socket = connect(new URL(url).port, "127.0.0.1").on("error", () => {});
    socket.write(start);
    context.onTestFinished(() => void socket.destroy());
    return socket;
  }
  return { cluster, url, close, send, open };
}

test("listens on loopback alone", async (context) => {
  const listen = vi.spyOn(Server.prototype, "listen");
  context.onTestFinished(() => listen.mockRestore());
  await start(context);
  expect(listen.mock.contexts.map((server) => server.address().address)).toEqual(["127.0.0.1"]);
});

test.for([
  [{ host: "localhost:8080" }, 201],
  [{ host: "localhost:8080", origin: "http://localhost:8080" }, 201],
  [{ host: "127.0.0.1.example.com" }, 403],
  [{ host: "localhost@example.com" }, 403],
  [{ host: "example.com", origin: "http://example.com" }, 403],
  [{ origin: "null" }, 403],
  [{ origin: "http://localhost.example.com" }, 403],
])("a write with %j gets %i", async ([headers, code], context) => {
  const { cluster, send } = await start(context);
  expect((await send("POST", MAPS, configMap("b"), headers)).code).toBe(code);
  expect(cluster.list({ kind: "ConfigMap" })).toHaveLength(code === 201 ? 2 : 1);
});

test.for([{}, { "transfer-encoding": "chunked" }])(
  "3 MiB pass and a byte more gets 413, with %j",
  async (headers, context) => {
    const { send } = await start(context);
    const post = (size) => send("POST", MAPS, JSON.stringify(configMap("b")).padEnd(size), headers);
    expect(await post(3 * 2 ** 20 + 1)).toMatchObject({ code: 413, body: { reason: "RequestEntityTooLarge" } });
    expect((await post(3 * 2 ** 20)).code).toBe(201);
  },
);

test.for([
  ["a huge header", `GET /version HTTP/1.1\r\nHost: localhost\r\nX: ${"x".repeat(2e4)}\r\n\r\n`],
  ["a broken chunk", `POST ${MAPS} HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n`],
  ["a body that ends early", `POST ${MAPS} HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\n{`],
  ["no Host", "GET /version HTTP/1.1\r\n\r\n"],
  ["a port that cannot be", "GET /version HTTP/1.1\r\nHost: localhost:99999\r\n\r\n"],
  ["an unknown expectation", "GET /version HTTP/1.1\r\nHost: localhost\r\nExpect: much\r\n\r\n"],
  ["a tunnel", "CONNECT localhost HTTP/1.1\r\nHost: localhost\r\n\r\n"],
  ["HTTP/2", "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"],
])("%s gets a Status, and the server goes on", async ([, bytes], context) => {
  const { send, open } = await start(context);
  expect(await text(open(bytes).end())).toMatch(/^HTTP\/1.1 4\d\d .*"kind":"Status"/s);
  expect((await send("GET", `${MAPS}/a`)).code).toBe(200);
});

test("no request is an internal error, and one that fails changes nothing", async (context) => {
  const { cluster, send } = await start(context);
  const state = async () => [cluster.dump(), (await send("GET", MAPS)).body.metadata.resourceVersion];
  const value = fc.jsonValue({ maxDepth: 2 });
  const parameter = fc.constantFrom("limit", "continue", "resourceVersion", "labelSelector", "fieldSelector", "dryRun");
  const key = fc.constantFrom("labels", "finalizers", "ownerReferences", "managedFields", "uid", "$patch");
  const requests = fc.record({
    method: fc.constantFrom("GET", "POST", "PUT", "PATCH", "PATCH", "DELETE"),
    path: fc.constantFrom(MAPS, `${MAPS}/a`, `${MAPS}/a`, `${MAPS}/a/status`, "/api/v1/nodes", "/apis/apps/v9"),
    query: fc.dictionary(parameter, fc.string(), { maxKeys: 1 }),
    type: fc.constantFrom(
      "json",
      "yaml",
      "json-patch+json",
      "merge-patch+json",
      "strategic-merge-patch+json",
      "apply-patch+yaml",
      "vnd.kubernetes.protobuf",
    ),
    body: fc.oneof(
      fc.string(),
      value.map((any) => JSON.stringify(any)),
      fc
        .tuple(key, value)
        .map(([name, any]) => ({ ...configMap("a", { count: "1" }), metadata: { name: "a", [name]: any } })),
    ),
  });
  const property = fc.asyncProperty(requests, async ({ method, path, query, type, body }) => {
    cluster.reset();
    cluster.seed([configMap("a")]);
    const before = await state();
    const search = new URLSearchParams({ ...query, fieldManager: "test" });
    const answer = await send(method, `${path}?${search}`, body, { "content-type": `application/${type}` });
    if (answer.code < 300) return;
    expect(answer.body).toMatchObject({ kind: "Status", status: "Failure", code: answer.code });
    expect(answer.body.reason).not.toBe("InternalError");
    expect(await state()).toEqual(before);
  });
  await fc.assert(property, { seed: 6, numRuns: 150 });
});

test("a write that fails late is seen by no watcher", async (context) => {
  const { cluster, url, send } = await start(context);
  const watch = await fetch(`${url}${MAPS}?watch=1`);
  const count = { op: "replace", path: "/data/count", value: "1" };
  for (const [type, patch, code] of [
    ["application/json-patch+json", [count, { op: "remove", path: "/data/absent" }], 422],
    [MERGE, { data: { count: "1", "bad key": "" } }, 422],
    [MERGE, { data: { count: "1" }, metadata: { resourceVersion: "1" } }, 409],
  ]) {
    expect((await send("PATCH", `${MAPS}/a`, patch, { "content-type": type })).code).toBe(code);
  }
  cluster.dropWatches();
  expect(await watch.json()).toMatchObject({ type: "ADDED", object: { data: { count: "0" } } });
});

test("fifty writers on sockets of their own lose no update", async (context) => {
  const { send } = await start(context);
  let conflicts = 0;
  async function increment() {
    const { body } = await send("GET", `${MAPS}/a`);
    const { code } = await send("PUT", `${MAPS}/a`, { ...body, data: { count: String(Number(body.data.count) + 1) } });
    if (code !== 409) return code;
    conflicts++;
    return increment();
  }
  expect(await Promise.all(Array.from({ length: 50 }, () => increment()))).toEqual(Array(50).fill(200));
  expect((await send("GET", `${MAPS}/a`)).body.data.count).toBe("50");
  expect(conflicts).toBeGreaterThan(0);
});

test("a client that has stopped reading frees its watch when it dies, and cannot hold up close", async (context) => {
  const { cluster, close, open } = await start(context);
  // More than the sockets' buffers take.
  cluster.seed(Array.from({ length: 16 }, (_, i) => configMap(`big-${i}`, { text: "x".repeat(1e6) })));
  const [dying] = [0, 1].map(() => open(`GET ${MAPS}?watch=1 HTTP/1.1\r\nHost: localhost\r\n\r\n`));
  const unfinished = open(`POST ${MAPS} HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\n{`).resume();
  const watches = () => serverOf(cluster).watches.size;
  await expect.poll(watches, { timeout: 30_000 }).toBe(2);
  dying.resetAndDestroy();
  await expect.poll(watches, { timeout: 30_000 }).toBe(1);
  await Promise.all([close(), new Promise((closed) => unfinished.on("close", closed))]);
  expect(watches()).toBe(0);
});
