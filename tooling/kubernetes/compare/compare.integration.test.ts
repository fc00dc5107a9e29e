import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { replay } from "../../../packages/fake-cluster/src/fixtures/replay.mjs";
import { FakeCluster } from "../../../packages/fake-cluster/src/index";
import { builtInResources } from "../../../packages/fake-cluster/src/registry/built-in";
import { recordScenario } from "../recorder/record-scenario";
import { ask } from "./ask";
import { Answers } from "./cache";
import { labelOf } from "./cases";
import { changesOf, describeChange, examplesIn } from "./changes";
import { resultsOf } from "./compare";
import { withheldPaths } from "./harmless";
import { judge } from "./judge";
import { outcomeOf } from "./outcome";
import { withValue } from "./paths";
import { coverageOf, planFor } from "./plan";
import { findingsIn, printKind, Tally } from "./report";
import { readSamples, toSample } from "./samples";
import { toScenarios } from "./scenarios";
import { Target } from "./target";
import { inTurn } from "./turns";

const samples = readSamples();
const choice = { seed: 1, count: 5, only: "" };
const labelsOf = (plans) => plans.flatMap(({ cases }) => cases.map(labelOf));

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "compare-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

async function answersOf({ sample, cases }, fetchFn = new FakeCluster({ systemObjects: true }).fetch) {
  const answers = new Map();
  await ask(new Target(fetchFn, "http://cluster", 0), sample, cases, (key, outcome) => answers.set(key, outcome));
  return answers;
}

describe("the cases", () => {
  test("start from a sample of every kind that can be created", () => {
    const lacking = builtInResources().filter(
      ({ apiVersion, kind, verbs }) =>
        verbs.includes("create") &&
        !samples.some(({ object }) => object.apiVersion === apiVersion && object.kind === kind),
    );
    expect(lacking.map(({ kind }) => kind)).toEqual([]);
  });

  test("remove, spoil, repeat and add fields", () => {
    const type = "core.v1.Container";
    const other = { readinessProbe: { exec: { command: ["true"] } } };
    const ports = [{ name: "a", containerPort: 80, protocol: "TCP" }, { name: "b" }];
    const container = { ports, livenessProbe: { grpc: { port: 1 } } };
    const changes = changesOf(container, type, examplesIn([{ object: other, type }]), false).map(describeChange);
    expect(changes).toEqual(
      expect.arrayContaining([
        "without ports[0].name",
        "ports[0].containerPort = -1",
        'ports[0].protocol = "UDP"',
        'ports[0].protocol = "tcp"',
        'ports[1].name = "a"',
        'livenessProbe.exec = {"command":["true"]}',
      ]),
    );
    expect(changes).not.toContain('ports[0].protocol = "TCP"');
  });

  test("follow the seed, and a larger count keeps those of a smaller one", () => {
    const labels = (more) => labelsOf(planFor(samples, ["Lease"], { ...choice, ...more }));
    expect(labels({})).toEqual(labels({}));
    expect(labels({ seed: 2 })).not.toEqual(labels({}));
    expect(labels({ count: 9 })).toEqual(expect.arrayContaining(labels({})));
    expect(labels({ count: 9 }).length).toBeGreaterThan(labels({}).length);
  });

  test("send a change of status to that subresource, before and after there is one", () => {
    const only = "status: status.currentHealthy = -1";
    expect(labelsOf(planFor(samples, ["policy"], { ...choice, only }))).toEqual([`first ${only}`, only]);
  });

  test("count the fields that they reach", () => {
    const sample = toSample({ apiVersion: "v1", kind: "ConfigMap", metadata: { name: "a" } });
    const { all, inSamples, inRequests } = coverageOf(planFor([sample], [], { ...choice, only: "immutable" }));
    const field = "core.v1.ConfigMap.immutable";
    expect([all.has(field), inSamples.has(field), inRequests.has(field)]).toEqual([true, false, true]);
    expect(inRequests.has("core.v1.ConfigMap.data")).toBe(false);
  });

  test("refuse a choice that matches nothing", () => {
    expect(() => planFor(samples, ["Pot"], choice)).toThrow(/"Pot". There are: .*Pod,/);
    expect(() => planFor(samples, ["Lease"], { ...choice, only: "absent" })).toThrow('No case has "absent"');
  });
});

describe("what could make a server call somebody", () => {
  const risky = samples.filter(({ object }) => withheldPaths(object).length > 0);

  test.each(risky)("$id is sent only in dry runs", async (sample) => {
    const cluster = new FakeCluster({ systemObjects: true });
    const sent = [];
    await answersOf(planFor([sample], [], choice)[0], (url, init) => {
      if (/clientConfig|"service"/.test(init.body)) sent.push(url.includes("dryRun=All"));
      return cluster.fetch(url, init);
    });
    expect(new Set(sent)).toEqual(new Set([true]));
  });

  test("is not stored even on request", () => {
    const target = new Target(() => expect.unreachable(), "http://cluster", 0);
    expect(new Set(risky.map(({ kind }) => kind)).size).toBe(4);
    for (const { collection, object } of risky)
      expect(() => target.write("POST", collection, object)).toThrow("would make the server call");
  });
});

describe("the verdict", () => {
  const refusal = (...causes) => ({ status: 422, warnings: [], causes, message: causes.join() });
  const [a, b] = [
    ["a", "Invalid", "too long"],
    ["b", "Required", ""],
  ];
  const differing = (real, ours) => Object.entries(judge(real, ours)).flatMap(([key, lines]) => (lines[0] ? key : []));

  test.each([
    [refusal(a, b), []],
    [refusal(b, a), ["message"]],
    [refusal(["a", "Invalid", "too short"], b), ["wording", "message"]],
    [refusal(a), ["causes", "wording", "message"]],
    [{ ...refusal(a, b), warnings: ["old"] }, ["warnings"]],
    [{ status: 201, warnings: [] }, ["status", "causes", "wording", "message", "warnings"]],
  ])("names what differs in a refusal, case %#", (ours, aspects) => {
    expect(differing(refusal(a, b), ours)).toEqual(aspects);
  });

  test("sees what the server changed, but not what it chose", () => {
    const sent = { metadata: { generateName: "a-" }, spec: { gated: 1, at: "2020-01-01T00:00:00Z" } };
    const metadata = { generateName: "a-", name: "a-x7k2p", resourceVersion: "7", at: "2031-02-03T04:05:06Z" };
    const body = { metadata, spec: { at: "2020-02-02T00:00:00Z", nodePort: 30123 } };
    expect(outcomeOf(sent, { status: 201, body, warning: '299 - "a \\"b\\", c", 299 - "d"' })).toEqual({
      status: 201,
      warnings: ['a "b", c', "d"],
      body: {
        "metadata.name": '"a-<random>"',
        "metadata.at": '"<time>"',
        "spec.gated": "nothing",
        "spec.at": '"2020-02-02T00:00:00Z"',
        "spec.nodePort": "<allotted>",
      },
    });
  });

  test("is reported and counted, and saved as a scenario that can be recorded", async () => {
    const [plan] = planFor(samples, ["Lease"], { ...choice, only: "spec.leaseTransitions = -1" });
    const lenient = new Map(plan.cases.map(({ key }) => [key, { status: 200, warnings: [], body: {} }]));
    expect(findingsIn(await resultsOf(plan, await answersOf(plan)))).toEqual([]);

    const results = await resultsOf(plan, lenient);
    const tally = new Tally();
    for (const result of results) tally.add(result);
    expect(printKind("Lease", 2, findingsIn(results), false)).toContain(
      "valid, but refused ×2 | Lease/plain create: spec.leaseTransitions = -1",
    );
    expect(tally.print()).toContain("| Valid, but refused | 2 of 2 (100.00%) |");

    const [scenario] = toScenarios(results);
    const { fetch } = new FakeCluster();
    const { steps } = await recordScenario(scenario, { fetch, url: "http://cluster", patience: 0 });
    expect(steps.map((step) => step.expect.status)).toEqual([422, 201, 422]);
    expect(await replay({ ...scenario, steps }, fetch, "http://cluster")).toEqual({ ok: true });
  });
});

test("a change leaves the sample as it was", () => {
  const object = Object.freeze({ list: Object.freeze([1, 2]) });
  expect(withValue(object, ["list", 0], undefined)).toEqual({ list: [2] });
  expect(withValue(object, ["a", "b"], 1)).toEqual({ list: [1, 2], a: { b: 1 } });
  expect(withValue(object, ["a", "b"], undefined)).toBe(object);
});

test("the cache keeps answers for as long as their sample is the same", () => {
  const folder = scratch();
  const sampleWith = (data) => toSample({ apiVersion: "v1", kind: "ConfigMap", metadata: { name: "a" }, data });
  const outcome = { status: 422, warnings: [], message: "two\nlines" };
  new Answers(folder, sampleWith({ a: "1" })).add("key", outcome);
  expect(new Answers(folder, sampleWith({ a: "1" })).load(["key"]).known.get("key")).toEqual(outcome);
  expect(new Answers(folder, sampleWith({ a: "2" })).load(["key"]).known.size).toBe(0);
});

test("runs that share a server take turns", async () => {
  const [lock, { signal }, events] = [join(scratch(), "lock"), new AbortController(), []];
  const work = async () => {
    events.push("start");
    await new Promise(setImmediate);
    events.push("end");
  };
  await Promise.all([inTurn(lock, signal, work), inTurn(lock, signal, work)]);
  expect(events).toEqual(["start", "end", "start", "end"]);
});
