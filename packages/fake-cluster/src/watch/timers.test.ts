import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { FakeCluster } from "../index";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Gives a function that ends the watch, and tells the types of its events. */
async function watching(query) {
  const cluster = new FakeCluster();
  const response = await cluster.fetch(`/api/v1/pods?watch=1&${query}`);
  const text = response.text();
  const types = async () => Array.from((await text).matchAll(/^\{"type":"(\w+)"/gm), ([, type]) => type);
  return { cluster, types };
}

test("a bookmark comes for each minute of fake time, and an ended watch leaves no timer", async () => {
  const { cluster, types } = await watching("allowWatchBookmarks=true&timeoutSeconds=600");
  vi.advanceTimersByTime(239_000);
  cluster.dropWatches();
  expect(await types()).toEqual(["BOOKMARK", "BOOKMARK", "BOOKMARK"]);
  expect(vi.getTimerCount()).toBe(0);
});

test.each(["runAllTimers", "runAllTimersAsync"])("%s ends, and the watch stays open", async (runAll) => {
  const { cluster, types } = await watching("allowWatchBookmarks=true");
  await vi[runAll]();
  cluster.seed([{ apiVersion: "v1", kind: "Pod", metadata: { name: "a", namespace: "default" } }]);
  cluster.dropWatches();
  expect((await types()).at(-1)).toBe("ADDED");
});

test("a watch times out in real time if fake time stands still", async () => {
  const { types } = await watching("allowWatchBookmarks=true&timeoutSeconds=1");
  expect(await types()).toEqual(["BOOKMARK"]);
  expect(vi.getTimerCount()).toBe(0);
});

test("close ends while process.nextTick stands still, and frees the port", async () => {
  const cluster = new FakeCluster();
  const server = await cluster.listen();
  const { nextTick } = process;
  const held = [];
  process.nextTick = (...call) => void held.push(call);
  try {
    await server.close();
  } finally {
    process.nextTick = nextTick;
    for (const call of held) nextTick(...call);
  }
  const again = await cluster.listen({ port: Number(new URL(server.url).port) });
  onTestFinished(again.close);
  expect(again.url).toBe(server.url);
});
