import { expect, test } from "vitest";
import { node, runCase } from "./fixtures/modules";

const report = (rest = "") => `{kind: ConfigMap, metadata: {name: report, namespace: default}${rest}}`;
const expecting = (expectation) =>
  runCase(`state: [${node("a")}]\nsettings: {demo: {size: 1}}\nexpect: {${expectation}}`);

test.each([
  "values: {demo: {seen: {nodes: [{name: a}], other: null}}}",
  "settings: {demo: {size: 1}}",
  `objects: [${report(', data: {count: "1"}')}]`,
  "absent: [{kind: Node, metadata: {name: b}}]",
  "metrics: [{name: nodes, labels: {zone: a}, value: 1}, {name: nodes}, {name: other, value: null}]",
  "log: [counted count=1]",
  "runs: 1",
  "error: false",
])("holds: %s", async (expectation) => {
  expect(await expecting(expectation)).toEqual({ code: 0, out: "ok    a.hooktest.yaml > c\n\n1 passed\n", err: "" });
});

test.each([
  ["values: {demo: {seen: {nodes: [{name: b}]}}}", "values: demo.seen.nodes.0.name differs", "- b", "+ a"],
  ["values: {demo: {seen: {nodes: []}}}", "demo.seen.nodes differs", "- []", "+ - name: a"],
  ["values: {demo: {seen: {}}}", "demo.seen differs", "- {}", "+ at:"],
  ["values: {demo: {size: null}}", "demo.size differs", "- (absent)", "+ 1"],
  ["values: {typo: {size: null}}", "typo differs", "- size: null", "+ (absent)"],
  ["values: {demo: {constructor: 1}}", "demo.constructor differs", "- 1", "+ (absent)"],
  ["values: {demo: {seen: {by: nodeｓ}}}", "demo.seen.by differs", "- node\\uff53", "+ nodes"],
  ["settings: {demo: {size: 2}}", "settings: demo.size differs", "- 2", "+ 1"],
  [`objects: [${report(", data: {count: 1}")}]`, "ConfigMap default/report: data.count differs", "- 1", '+ "1"'],
  ["objects: [{kind: Node, metadata: {name: b}}]", "Node b does not exist", "- Node b", "+ Node a"],
  [`absent: [${report()}]`, "ConfigMap default/report exists", "- (absent)", "+ apiVersion: v1"],
  ["metrics: [{name: nodes, value: 0}]", "metric nodes differs", "- nodes{} 0", "+ nodes{hook="],
  ["metrics: [{name: nodes, labels: {zone: b}}]", "metric nodes differs", '- nodes{zone="b"}', "+ nodes{hook="],
  ["metrics: [{name: nodes, value: null}]", "metric nodes differs", "- nodes{} (absent)", "+ nodes{hook="],
  ["log: [count=2]", "no log line holds this text", "- count=2", "+ info: counted count=1"],
  ["runs: 0", "the number of runs differs", "- 0", "+ 1"],
  ["error: bad", "the hook did not fail", "- bad", "+ (no error)"],
])("fails: %s", async (expectation, message, expected, actual) => {
  const { code, out } = await expecting(expectation);
  const lines = out.split("\n").map((line) => line.trim());
  expect(code).toBe(1);
  expect(lines.slice(0, 4)).toEqual([
    "FAIL  a.hooktest.yaml > c",
    expect.stringContaining(message),
    expect.stringContaining(expected),
    expect.stringContaining(actual),
  ]);
  expect(lines[1]).toMatch(/^a\.hooktest\.yaml:8: /);
});

test("each difference has the line of its own key", async () => {
  const { out } = await runCase("expect:\n  values:\n    demo:\n      a: 1\n      seen:\n        by: x");
  expect(out.match(/yaml:\d+/g)).toEqual(["yaml:9", "yaml:11"]);
});

test("a kind that is unknown, or has another scope, is never taken for absent", async () => {
  for (const ref of ["{kind: Nod, metadata: {name: a}}", "{kind: ConfigMap, metadata: {name: report}}"]) {
    expect(await expecting(`absent: [${ref}]`)).toMatchObject({ code: 2, out: expect.stringContaining("yaml:8: ") });
  }
});
