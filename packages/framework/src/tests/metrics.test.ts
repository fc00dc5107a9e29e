import { expect, test } from "vitest";
import { rig } from "./fixtures/rigs";

function metricsRig() {
  let next;
  const f = rig({ metadata: { name: "counter" } }, ({ metricsCollector }) => next(metricsCollector), {
    moduleName: "web-shop",
  });
  async function run(calls) {
    next = calls;
    await f.runHook();
    return f.metrics().map(({ name, labels: { le }, value }) => `${name}${le ? `{${le}}` : ""} ${value}`);
  }
  return { f, run };
}

test("a run replaces the groups that it names, and leaves the others", async () => {
  const { run } = metricsRig();
  const first = await run((metrics) => {
    metrics.inc("runs");
    metrics.add("runs", 2.5);
    metrics.set("a", 1, {}, { group: "g" });
    metrics.set("b", 1, {}, { group: "h" });
  });
  expect(first).toEqual(["a 1", "b 1", "runs 3"]);
  expect(await run(() => {})).toEqual(first);
  const third = await run((metrics) => {
    metrics.inc("runs");
    metrics.set("lost", 1, {}, { group: "g" });
    metrics.expire("g");
    metrics.set("c", 1, {}, { group: "g" });
  });
  expect(third).toEqual(["b 1", "c 1", "runs 1"]);
});

test("a histogram has its buckets, sum and count", async () => {
  const series = await metricsRig().run((metrics) =>
    [2, 1].map((value) => metrics.observe("took", value, {}, { buckets: [1, 5] })),
  );
  expect(series).toEqual(["took_bucket{1} 1", "took_bucket{5} 2", "took_bucket{+Inf} 2", "took_count 2", "took_sum 3"]);
});

test("the hook and module labels are forced", async () => {
  const { f, run } = metricsRig();
  await run((metrics) => metrics.set("a", 1, { hook: "mine", zone: "z" }));
  expect(f.metrics()).toEqual([
    {
      name: "a",
      type: "gauge",
      value: 1,
      group: "counter",
      labels: { hook: "counter", module: "web-shop", zone: "z" },
    },
  ]);
});

test.each([
  [(metrics) => metrics.set("", 1), "needs a name"],
  [(metrics) => metrics.set("a"), "needs a number"],
  [(metrics) => metrics.observe("a", 1), "needs buckets"],
  [(metrics) => metrics.set("a", 1, { n: 1 }), "the label n must be a string"],
])("one bad operation fails the run, and none is applied: %#", async (bad, message) => {
  const { f, run } = metricsRig();
  const running = run((metrics) => [metrics.inc("good"), bad(metrics)]);
  await expect(running).rejects.toMatchObject({ stage: "metrics", message: expect.stringContaining(message) });
  expect(f.metrics()).toEqual([]);
});
