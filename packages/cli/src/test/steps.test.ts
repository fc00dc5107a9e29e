import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { passingTime } from "../../../../tooling/pass-time";
import { folderWith } from "./fixtures/hookrig";
import { HEADER, node, runCase, runText } from "./fixtures/modules";

const PASSED = { code: 0, out: "ok    a.hooktest.yaml > c\n\n1 passed\n", err: "" };
const seen = (fields) => `values: {demo: {seen: {${fields}}}}`;

test("the cluster changes between runs", async () => {
  const steps = `
state: [nodes.yaml]
steps:
- start
- apply: [${node("b")}]
- delete: [{kind: Node, metadata: {name: a}}]
- settle
- expect: {runs: 2, ${seen("nodes: [{name: b}]")}}
- patch: [{kind: Node, metadata: {name: b, labels: {unseen: "1"}}}]
- settle
- expect: {runs: 0}
- patch: [{kind: Node, metadata: {name: b}, status: {phase: Running}}]
- settle
- expect: {runs: 1, ${seen("nodes: [{phase: Running}]")}}
- apply: [${node("b")}]
- settle
expect: {runs: 1, ${seen("nodes: [{phase: null}]")}}`;
  expect(await runCase(steps, { files: { "nodes.yaml": node("a") } })).toEqual(PASSED);
});

test("the clock starts at now and moves, and a schedule fires by name", async () => {
  const steps = `
now: 2030-02-28T23:00:00Z
steps: [advance: 1h30m, run: nightly]
expect: {${seen('by: nightly, at: "2030-03-01T00:30:00.000Z"')}}`;
  expect(await runCase(steps)).toEqual(PASSED);
});

test("values and settings come from files, and steps merge into them", async () => {
  const steps = `
values: values.yaml
settings: {demo: {size: 1, old: 1}}
steps:
- values: {demo: {"a.b": {c: 2}, gone: null}}
- settings: {demo: {size: 2, old: null}}
- run
expect:
  values: {demo: {kept: 1, gone: null, "a.b": {c: 2}, size: 2, old: null}}`;
  expect(await runCase(steps, { files: { "values.yaml": "demo: {kept: 1, gone: 1}" } })).toEqual(PASSED);
});

test("each case has a cluster of its own, with the file's CRDs", async () => {
  const crd = `{apiVersion: apiextensions.k8s.io/v1, kind: CustomResourceDefinition, metadata: {name: toys.a.example},
    spec: {group: a.example, scope: Cluster, names: {kind: Toy, plural: toys}, versions: [{name: v1, served: true,
    storage: true, schema: {openAPIV3Schema: {type: object}}}]}}`;
  const toy = "{apiVersion: a.example/v1, kind: Toy, metadata: {name: t}}";
  const cases = `- {name: a, state: [${toy}], expect: {objects: [${toy}]}}\n- {name: b, expect: {absent: [${toy}]}}`;
  const { out } = await runText(`crds: [crds]\n${HEADER}${cases}`, { files: { "crds/toy.yaml": crd } });
  expect(out).toContain("\n2 passed\n");
});

describe("a hook that fails", () => {
  const bad = `state: [${node("bad")}]\n`;

  test.each([
    ["expect: {runs: 1}", "yaml:5: the hook failed: a bad node"],
    ["expect: {error: false}", "the hook failed: a bad node"],
    ["expect: {error: other}", "yaml:7: the hook failed otherwise"],
    ["steps: [start]\nexpect: {runs: 1}", "yaml:7: the hook failed: a bad node"],
    ["steps:\n- run\n- run\nexpect: {error: a bad node}", "yaml:8: the hook failed: a bad node"],
  ])("fails the case: %j", async (rest, message) => {
    expect(await runCase(bad + rest)).toMatchObject({ code: 1, out: expect.stringContaining(message) });
  });

  test.each([
    ["process.exit(0)", "process.exit"],
    ["try { process.exit(0); } catch {}", "process.exit"],
  ])("fails the case, and no other, on %s", async (body, message) => {
    const hook = `export const config = { onStartup: { order: 1 } };
      export const handler = ({ values }) => { if (values.exists("demo.bad")) { ${body} } };`;
    const cases = "- {name: a, values: {demo: {bad: 1}}, expect: {error: false}}\n- {name: b, expect: {error: false}}";
    const { code, out } = await runText(HEADER + cases, { files: { "hook.mjs": hook } });
    expect(out).toMatch(new RegExp(`^FAIL .* > a\\n.*${message}[^]*\\nok .* > b\\n`));
    expect(code).toBe(1);
  });

  test("passes it where the error is expected, and the case goes on", async () => {
    const steps = "steps: [run, expect: {error: bad node}, delete: [{kind: Node, metadata: {name: bad}}], run]";
    expect(await runCase(`${bad}${steps}\nexpect: {error: false}`)).toEqual(PASSED);
  });
});

test("strict is the default", async () => {
  const files = { "hook.mjs": 'export const config = {}; export const handler = (i) => i.values.set("demo.a.b", 1);' };
  const text = `${HEADER}- {name: c, expect: {values: {demo: {a: {b: 1}}}}}`;
  expect(await runText(text, { files })).toMatchObject({ code: 1, out: expect.stringContaining("does not exist") });
  expect(await runText(`strict: false\n${text}`, { files })).toEqual(PASSED);
});

test("an application's hook gets bare settings and prefixed names", async () => {
  const hook = `export const config = {};
    export const handler = ({ settings, patchCollector }) =>
      patchCollector.create({ apiVersion: "v1", kind: "ConfigMap", metadata: { name: settings.get("name").string() } });`;
  const text = `version: 1\nhook: hook.mjs\napplication: {name: cart, namespace: default}\ncases:
- {name: c, settings: {name: a}, expect: {objects: [{kind: ConfigMap, metadata: {name: d8a-cart-a, namespace: default}}]}}`;
  expect(await runText(text, { files: { "hook.mjs": hook } })).toEqual(PASSED);
});

test("an executable gets its env and timeout, and a trap is shown under a case that passes", async () => {
  const hook = `#!/bin/sh
    [ "$1" = --config ] && exec echo '{"configVersion":"v1","onStartup":1}'
    echo '{"name":"m","action":"inc"}' > "$METRICS_PATH"
    [ -z "$HANGS" ] || { touch "$HANGS"; sleep 100; }`;
  const hangs = join(folderWith({}), "hangs");
  const run = (env, expectation) =>
    passingTime(1500, hangs, () =>
      runText(
        `version: 1\nhook: {path: a.sh, env: ${JSON.stringify(env)}, timeout: 1500ms}\ncases: [{name: c, expect: ${expectation}}]`,
        { files: { "a.sh": hook } },
      ),
    );
  expect(await run({}, "{error: false}")).toMatchObject({
    code: 0,
    out: expect.stringMatching(/warning: .*skips "m"/),
  });
  expect(await run({ HANGS: hangs }, "{error: timed out after 1500 ms}")).toEqual(PASSED);
});
