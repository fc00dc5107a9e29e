import { expect, test } from "vitest";
import { configMap } from "../fixtures/objects";
import { guarded } from "../fixtures/webhooks";

/** The anchor that keeps the process alive is a port. */
const anchors = () => process.getActiveResourcesInfo().filter((name) => name === "MessagePort").length;

test.each([
  ["reset", (cluster) => cluster.reset()],
  ["close", async (cluster) => (await cluster.listen()).close()],
])("a pending review keeps the process alive until %s, and still times out", async (_, end) => {
  const [idle, listeners] = [anchors(), process.listeners("beforeExit")];
  const cluster = guarded(() => new Promise(() => {}), { timeoutSeconds: 30 });
  const write = cluster.client.create(configMap("a"));
  expect(anchors()).toBe(idle + 1);
  await end(cluster);
  expect(anchors()).toBe(idle);
  for (const listener of process.listeners("beforeExit")) if (!listeners.includes(listener)) listener(0);
  await expect(write).rejects.toThrow("context deadline exceeded");
  expect(process.listeners("beforeExit")).toEqual(listeners);
});
