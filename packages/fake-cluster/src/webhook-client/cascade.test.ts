import { setImmediate as tick } from "node:timers/promises";
import { expect, test } from "vitest";
import { reacting } from "../fixtures/webhooks";

test.each([
  ["at once", (write) => write()],
  ["after an await", (write) => Promise.resolve().then(() => write())],
  ["in a later turn", (write) => tick().then(() => write())],
  [
    "and swallows the error",
    (write) =>
      write()
        .catch(() => write())
        .catch(() => {}),
  ],
])("a handler that triggers itself %s ends at a depth of 12", async (_, work) => {
  for (const failurePolicy of ["Fail", "Ignore"]) {
    const { write, seen } = reacting((write, name) => name === "calm" || work(write), { failurePolicy });
    const { code, message } = await write("a").catch((error) => error);
    expect([code, seen.reviews, message.match(/triggers itself without end: 12 reviews/g).length]).toEqual([
      500, 12, 1,
    ]);
    await write("calm");
  }
});

test("a handler that does not wait for its writes is ended too", async () => {
  const refused = new Promise((resolve) =>
    reacting(
      (write) =>
        void tick()
          .then(() => write())
          .catch(resolve),
    ).write("a"),
  );
  expect((await refused).message).toContain("triggers itself without end");
});

test("reviews side by side are no nesting, and each may be 12 deep", async () => {
  const { cluster, write } = reacting((write, name) => name.length < 12 && tick().then(() => write(`${name}x`)));
  await Promise.all([..."abcdefghijklmnopqrst"].map(write));
  expect(cluster.list({ kind: "ConfigMap" })).toHaveLength(20 * 12);
});
