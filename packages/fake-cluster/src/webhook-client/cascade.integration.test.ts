import { setImmediate as tick } from "node:timers/promises";
import { expect, test } from "vitest";
import { reacting } from "../fixtures/webhooks";

test("a handler that makes several writes at once is ended before it is deep", async () => {
  const work = (write) => tick().then(() => Promise.allSettled([write(), write(), write()]));
  await expect(reacting(work, { timeoutSeconds: 30 }).write("a")).rejects.toThrow("more than 1000 others");
});
