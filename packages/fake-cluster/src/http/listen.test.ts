import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { serverOf } from "../fake-cluster";
import { FakeCluster } from "../index";

async function start() {
  const cluster = new FakeCluster();
  const server = await cluster.listen();
  onTestFinished(server.close);
  const raw = (request) => {
    const socket = connect(new URL(server.url).port, "127.0.0.1");
    socket.write(`${request}\r\nConnection: close\r\n\r\n`);
    return text(socket);
  };
  return { cluster, server, raw };
}

test.each([
  ["GET /version HTTP/1.1\r\nHost: example.com", 403],
  ["GET /version HTTP/1.1\r\nHost: localhost\r\nOrigin: http://example.com", 403],
  ["GET /api/v1/%zz HTTP/1.1\r\nHost: localhost", 400],
  ["no HTTP at all", 400],
  ["GET /api/v1/namespaces/default/pods/a/log HTTP/1.1\r\nHost: localhost", 501],
])("%j gets a Status", async (request, code) => {
  const { raw } = await start();
  expect(await raw(request)).toMatch(new RegExp(`^HTTP/1.1 ${code}.*"kind":"Status"`, "s"));
});

test("a body that is too large or too deep is refused", async () => {
  const { server } = await start();
  const post = (body) => fetch(`${server.url}/api/v1/nodes`, { method: "POST", body: Buffer.from(body) });
  expect((await post("x".repeat(4e6))).status).toBe(413);
  expect((await post(`{"a":${"[".repeat(1e5)}${"]".repeat(1e5)}}`)).status).toBe(400);
});

test("a client that leaves frees its watch, and close ends the others", async () => {
  const { cluster, server } = await start();
  const [leaving, staying] = await Promise.all([0, 1].map(() => fetch(`${server.url}/api/v1/pods?watch=1`)));
  await leaving.body.cancel();
  await vi.waitFor(() => expect(serverOf(cluster).watches.size).toBe(1));
  await server.close();
  expect(await staying.text()).toBe("");
  expect(serverOf(cluster).watches.size).toBe(0);
});

test("a watch that times out ends with a bookmark", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const response = await new FakeCluster().fetch("/api/v1/pods?watch=1&timeoutSeconds=5&allowWatchBookmarks=true");
  vi.advanceTimersByTime(5000);
  expect((await response.json()).type).toBe("BOOKMARK");
});

test("a handler answers its paths, and its failure is a Status", async () => {
  const { cluster, server } = await start();
  cluster.handle("/echo/*", async (request) => new Response(await request.text()));
  cluster.handle("/metrics", () => Promise.reject(new Error("broken")));
  expect(await (await fetch(`${server.url}/echo/a`, { method: "POST", body: "hi" })).text()).toBe("hi");
  expect(await (await cluster.fetch("/metrics")).json()).toMatchObject({
    code: 500,
    message: expect.stringMatching(/broken/),
  });
  await expect(cluster.listen({ port: Number(new URL(server.url).port) })).rejects.toThrow(/in use/);
});
