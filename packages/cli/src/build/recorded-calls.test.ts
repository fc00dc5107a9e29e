import { FakeCluster } from "@hookrig/fake-cluster";
import { describe, expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { builtFixture, invoke, invokeOnCluster } from "./fixtures/operator";

const recording = readRecording("operator/batch.json");
const invocations = recording.filter(({ type }) => type === "invocation");
const { state } = recording.find(({ type }) => type === "module");
const main = builtFixture("sample.ts");

const replace = (before, after) => (text) => text.replaceAll(before, after);

// Each entry turns module-sdk's recorded answer into ours, and must change it wherever `in` matches the case's name.
const SDK_BUGS = [
  {
    bug: "it trims a trailing g from a hook's name",
    in: /^hook (config|list)$|logging|logs at debug/,
    stdout: replace(/loggin\b/g, "logging"),
  },
  {
    bug: "it does not print a hook's settings",
    in: /^hook config$/,
    stdout: replace('"afterDeleteHelm":4', '"afterDeleteHelm":4,"settings":{"executionBurst":3}'),
  },
  {
    bug: "it misspells ignoreMissingObject",
    in: /patches onStartup|missing-object: failure/,
    KUBERNETES_PATCH_PATH: replace("ignoreMissingObjects", "ignoreMissingObject"),
  },
  {
    bug: "it drops the create of a non-pointer with a log line; the twin has no such call",
    in: /patches onStartup/,
    stdout: () => "",
  },
  {
    bug: "it loses a metric's group",
    in: /ticks: metrics/,
    METRICS_PATH: replace('"name":"sample_colors"', '"name":"sample_colors","group":"paint"'),
  },
  {
    bug: "it exits with 0 after a panic",
    in: /panic: failure/,
    exit: () => 1,
    stdout: () =>
      '{"level":"error","logger":"hook-controller.failure","msg":"the hook failed","module":"sample-module","time":"<time>"}',
    stderr: () => '{"message":"execute: hook reconcile func: asked to panic"}',
  },
  {
    bug: "it repeats the items of several contexts",
    in: /several contexts/,
    VALUES_JSON_PATCH_PATH: replace(
      String.raw`"{\"color\":\"red\"}","{\"color\":\"red\"}"`,
      String.raw`"{\"color\":\"red\"}"`,
    ),
  },
  {
    bug: "it does not say that an index is wrong",
    in: /index that does not exist/,
    stderr: () => '{"message":"there is no hook number 99. They go from 0 to 8."}',
  },
  {
    bug: "it does not say that it is no shell hook",
    in: /asked as a shell hook/,
    stderr: () =>
      '{"message":"this is a batch hook, but it was called as a shell hook. It needs addon-operator, and a file name with no extension."}',
  },
];

/** Lines as data, without what varies or means nothing: times, places in the source, and how no labels are written. */
function meaning(text) {
  const timeless = text.replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, "<time>");
  const revive = (key, value) =>
    key === "stacktrace" || key === "source" ? undefined : key === "labels" ? (value ?? {}) : value;
  return timeless
    .split("\n")
    .filter(Boolean)
    .map((line) => (/^[[{]/.test(line) ? JSON.parse(line, revive) : line));
}

function answerOf({ exit, stdout, stderr, outputs }, bugs = []) {
  const parts = { exit, stdout, stderr, ...outputs };
  for (const { bug, in: _, ...mends } of bugs) {
    for (const [part, mend] of Object.entries(mends)) {
      expect(mend(parts[part]), bug).not.toBe(parts[part]);
      parts[part] = mend(parts[part]);
    }
  }
  return Object.fromEntries(
    Object.entries(parts).map(([part, value]) => [part, part === "exit" ? value : meaning(value)]),
  );
}

function seededCluster() {
  const cluster = new FakeCluster();
  cluster.seed(state);
  return cluster;
}

describe.concurrent("the twins of module-sdk's sample hooks", () => {
  test.each(invocations.map((recorded) => [recorded.name, recorded]))("%s", async (name, recorded) => {
    const ours = await (recorded.argv[1] === "ready"
      ? invokeOnCluster(main, recorded, seededCluster())
      : invoke(main, recorded));
    const bugs = SDK_BUGS.filter((bug) => bug.in.test(name));
    expect(answerOf(ours)).toEqual(answerOf(recorded, bugs));
  });

  test("every listed bug is met in some case", () => {
    expect(SDK_BUGS.filter((bug) => !invocations.some(({ name }) => bug.in.test(name)))).toEqual([]);
  });
});
