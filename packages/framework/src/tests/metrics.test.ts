import { expect, test } from "vitest";
import { map, rig } from "./fixtures/rigs";
import { hearWarnings } from "./fixtures/warnings";

const warnings = hearWarnings();

function metricsRig(options = {}) {
  let next;
  const f = rig(
    { metadata: { name: "counter" }, onStartup: { order: 1 } },
    (input) => next(input.metricsCollector, input),
    {
      moduleName: "web-shop",
      ...options,
    },
  );
  async function run(calls) {
    next = calls;
    await f.runHook();
    return f.metrics().map(({ name, labels: { hook, module, le, ...own }, value }) => {
      const labels = [...Object.entries(own).map((pair) => pair.join("=")), ...(le ? [le] : [])];
      return `${name}${labels.length > 0 ? `{${labels}}` : ""} ${value}`;
    });
  }
  return { f, run };
}

async function afterRuns(runs, options) {
  const { f, run } = metricsRig(options);
  let series;
  for (const calls of runs) series = await run(calls);
  return { f, series };
}

const observing =
  (value, buckets, labels = {}) =>
  (m) =>
    m.observe("t", value, labels, { buckets });
const histogram = (buckets, sum) => [
  ...buckets.map((line) => `t_bucket${line}`),
  "t_bucket{+Inf} 1",
  "t_count 1",
  `t_sum ${sum}`,
];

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

// Each: the runs, what a scrape of the operator's storage shows, the default mode's series, and the warning.
test.each([
  [
    "one name with two types",
    [(m) => [m.set("a", 1, { q: "x" }), m.add("a", 5, { q: "y" })]],
    ["a{q=x} 1"],
    ["a{q=x} 1", "a{q=y} 5"],
    "first used as a gauge",
  ],
  ["a set, then an inc", [(m) => [m.set("a", 5), m.inc("a")]], ["a 5"], ["a 6"], "drops it as a counter"],
  ["a counter, later set as a gauge", [(m) => m.inc("a"), (m) => m.set("a", 9)], [], ["a 9"], "even after an expiry"],
  [
    "a dropped type's label",
    [(m) => [m.set("a", 1), m.inc("a", { q: "x" })]],
    ["a{q=} 1"],
    ["a 1", "a{q=x} 1"],
    "drops it",
  ],
  ["a negative step", [(m) => m.add("a", -1)], [`a ${2 ** 64}`], ["a -1"], "cannot go down"],
  ["a step past 64 bits", [(m) => m.add("a", 1e30)], [`a ${2 ** 63}`], ["a 1e+30"], "overflows"],
  ["a reserved label", [(m) => m.set("a", 1, { __name: "x" })], [], ["a{__name=x} 1"], 'the label "__name"'],
  [
    "a sound use after a reserved label",
    [(m) => [m.inc("a", { "": "x" }), m.set("a", 2)]],
    ["a 2"],
    ["a{=x} 1", "a 2"],
    "drops it",
  ],
  [
    "a name with other characters",
    [(m) => m.set("my-module.count", 1)],
    ["my_module_count 1"],
    ["my-module.count 1"],
    "scraped as my_module_count",
  ],
  [
    "such a name, on its second run",
    [(m) => m.set("9😀:a", 1), (m) => m.set("9😀:a", 2)],
    ["__:a 2"],
    ["9😀:a 2"],
    "scraped as __:a",
  ],
  [
    "such a label",
    [(m) => m.set("a", 1, { "x.io/y": "z" })],
    ["a{x_io_y=z} 1"],
    ["a{x.io/y=z} 1"],
    "scraped as x_io_y",
  ],
  [
    "empty buckets",
    [observing(3, [])],
    histogram(
      [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10].map((le) => `{${le}} ${Number(le > 3)}`),
      3,
    ),
    histogram([], 3),
    "the default ones",
  ],
  [
    "other buckets",
    [observing(1, [2]), observing(1, [5])],
    histogram(["{2} 1"], 1),
    histogram(["{5} 1"], 1),
    "first got for this name: 2.",
  ],
  [
    "a negative observation",
    [observing(-1, [2])],
    histogram(["{2} 0"], -1),
    histogram(["{2} 1"], -1),
    "no bucket but +Inf",
  ],
])("%s", async (_, runs, scraped, written, warning) => {
  const lenient = await afterRuns(runs);
  expect(lenient.series).toEqual(written);
  expect(lenient.f.divergences()).toEqual([{ code: "metrics", message: expect.stringContaining(warning) }]);
  expect(warnings).toEqual([]);

  expect((await afterRuns(runs, { strict: true })).series).toEqual(scraped);
  expect(warnings).toEqual([expect.stringContaining(warning)]);
});

test.each([
  [(m) => m.add("a", 2.5), ["a 2"], "loses the fraction"],
  [(m) => [m.add("a", 5), m.add("a", -1)], ["a 4"], "cannot go down"],
  [(m) => m.set("a", 1, { module: "mine" }), ["a 1"], "overwrites the label module"],
  [(m) => m.set("a", 1, { zone: null }), ["a{zone=} 1"], "the label zone is null"],
  [(m) => m.set("a", 1, { "x:y": "z" }), ["a{x:y=z} 1"], "with its colon"],
  [observing(1, [null, 2]), histogram(["{0} 0", "{2} 1"], 1), "a null bucket"],
])("what both modes lose alike is a warning in both: $2", async (calls, series, warning) => {
  for (const strict of [false, true]) {
    const { f, run } = metricsRig({ strict });
    expect(await run(calls)).toEqual(series);
    expect([f.divergences(), warnings.splice(0)]).toEqual([[], [expect.stringContaining(warning)]]);
  }
});

test.each([
  [(m) => m.set("a", 1, { "x.y": "1", x_y: "2" }), "puts x_y twice"],
  [observing(1, [2], { le: "x" }), "puts le twice"],
])("a label that is printed twice is a warning: $1", async (calls, warning) => {
  await afterRuns([calls], { strict: true });
  expect(warnings).toContainEqual(expect.stringContaining(warning));
});

test.each([
  [
    "every series has all the labels of its name",
    [(m) => m.set("a", 1, { x: "1" }), (m) => m.set("a", 2, { y: "2" })],
    ["a{x=,y=2} 2"],
  ],
  ["an empty label is an absent one", [(m) => [m.inc("a"), m.inc("a", { x: "" })]], ["a{x=} 2"]],
  [
    "a series moves to another group as its old one expires",
    [(m) => m.set("a", 1, {}, { group: "g" }), (m) => [m.set("a", 2), m.expire("g")]],
    ["a 2"],
  ],
  [
    "bounds are sorted, and printed as in Go",
    [observing(1, [1e6, 1e-5, 999999, 1e6])],
    histogram(["{1e-05} 0", "{999999} 1", "{1e+06} 1"], 1),
  ],
  [
    "a histogram takes the name of an expired metric",
    [(m) => m.set("t_sum", 7), observing(1, [2])],
    histogram(["{2} 1"], 1),
  ],
])("with no warning, %s", async (_, runs, series) => {
  expect((await afterRuns(runs, { strict: true })).series).toEqual(series);
  expect(warnings).toEqual([]);
});

const up =
  (group, labels = {}) =>
  (m) =>
    m.set("up", 1, labels, { group });

test.each([
  ["one series in two groups", [(m) => [up("a")(m), up("b")(m)]], /"a" and "b" both hold.*answers 500/],
  ["the same, across runs", [up("a"), up("")], /"a" and "counter" both hold/],
  ["the same, but for an empty label", [up("a"), up("b", { x: "" })], /both hold/],
  ["a metric with a histogram's name", [(m) => [m.inc("t_count"), observing(1, [2])(m)]], /needs the name t_count/],
  ["a reserved label on a known name", [up("a"), up("a", { __x: "1" })], /crashes the operator/],
  [
    "the same, if the groups' order is unlucky",
    [(m) => [up("a", { __x: "1" })(m), up("b")(m)]],
    /crashes the operator/,
  ],
])("%s breaks the page, and fails a strict run", async (_, runs, message) => {
  await expect(afterRuns(runs, { strict: true })).rejects.toMatchObject({
    stage: "metrics",
    message: expect.stringMatching(message),
  });
  const { f } = await afterRuns(runs);
  expect(f.divergences()).toEqual([{ code: "metrics", message: expect.stringMatching(message) }]);
});

test("a run that breaks the page is applied whole, and a later one can mend it", async () => {
  const { f, run } = metricsRig({ strict: true });
  await run(up("a"));
  await expect(run((m, { patchCollector }) => [up("b")(m), patchCollector.create(map("made"))])).rejects.toThrow("500");
  expect([f.metrics(), f.changes()]).toMatchObject([[], [{ name: "made" }]]);
  expect(await run((m) => m.expire("a"))).toEqual(["up 1"]);
});

test("a global hook's series have no module label", async () => {
  const { f } = await afterRuns([(m) => m.set("a", 1)], { moduleName: "global" });
  expect(Object.keys(f.metrics()[0].labels)).toEqual(["hook"]);
});
