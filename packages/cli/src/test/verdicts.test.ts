import { describe, expect, test } from "vitest";
import { runText } from "./fixtures/modules";

const script = (config, body = "") =>
  `#!/bin/bash\nif [[ $1 == --config ]]; then echo '${JSON.stringify({ configVersion: "v1", ...config })}'; exit; fi\n${body}\n`;
const maps = (keys = {}) => ({ kubernetes: [{ name: "maps", kind: "ConfigMap", ...keys }] });
const map = (name, more = "") =>
  `{apiVersion: v1, kind: ConfigMap, metadata: {name: ${name}, namespace: default${more}}}`;
const NO_SYNC = { executeHookOnSynchronization: false };
const IDLE = { ...NO_SYNC, executeHookOnEvent: [] };

function run(version, hook, keys, { top = "", files = {} } = {}) {
  const text = `version: ${version}\nhook: hook.sh\n${top}\ncases:\n- {name: c, ${keys}}\n`;
  return runText(text, { files: { "hook.sh": hook, ...files } });
}

const OK = "expect: {error: false}";
const marks = (contexts) =>
  `jq -c '${contexts}.object.metadata | {operation: "MergePatch", kind: "ConfigMap", namespace, name, mergePatch: {data: {seen: "yes"}}}' $BINDING_CONTEXT_PATH >$KUBERNETES_PATCH_PATH`;
const marker = (contexts) => script(maps({ ...NO_SYNC, executeHookOnEvent: ["Added"] }), marks(contexts));
const bothMarked = (settle, runs) =>
  `steps: [start, {apply: [${map("a")}, ${map("b")}]}, ${settle}], expect: {runs: ${runs}, objects: [{kind: ConfigMap, metadata: {name: b, namespace: default}, data: {seen: "yes"}}]}`;

describe("what version 2 fails on, version 1 warns of", () => {
  test.each([
    [
      "a forgotten settle",
      script(maps()),
      `steps: [start, {apply: [${map("a")}]}], ${OK}`,
      "Add settle before this check",
    ],
    ["a run that drops events", script(maps()), `steps: [start, {apply: [${map("a")}]}, run], ${OK}`, "this run drops"],
    ["a start that runs nothing", script(maps(NO_SYNC)), `steps: [start], ${OK}`, 'expect "runs: 0"'],
    ["a settle that runs nothing", script(maps()), `steps: [start, settle], ${OK}`, "settle did not run the hook"],
    ["a Synchronization that is off", script(maps(IDLE)), OK, "executeHookOnSynchronization is false"],
    ["one that is asked for by name", script(maps(NO_SYNC)), `steps: [{run: maps}], ${OK}`, "To test its events"],
    ["an unknown field", script(maps()), `state: [${map("a", ", lables: {}")}], ${OK}`, "lables"],
    ["a change that no run follows", script(maps()), `steps: [run, {apply: [${map("a")}]}], ${OK}`, "never runs after"],
    [
      "an unknown field in a patch",
      script(maps()),
      `state: [${map("a")}], steps: [{patch: [${map("a", ", lables: {a: b}")}]}, run], ${OK}`,
      'Did you mean "labels"',
    ],
    [
      "the absence of an unknown field",
      script(maps()),
      `state: [${map("a")}], expect: {objects: [${map("a", ", finalisers: null")}]}`,
      'Did you mean "finalizers"',
    ],
    [
      "an empty file of values",
      script(maps()),
      `values: empty.yaml, ${OK}`,
      "write {} for none",
      "module: {name: shop}",
    ],
    ["a repeated key in values", script(maps()), `values: twice.yaml, ${OK}`, "is repeated", "module: {name: shop}"],
    ["an empty file", script(maps()), `state: [empty.yaml], ${OK}`, "empty.yaml"],
    ["a repeated key", script(maps()), `state: [joined.yaml], ${OK}`, "joined.yaml"],
    [
      "a phase with no deletion",
      script(maps()),
      `state: [{apiVersion: v1, kind: Namespace, metadata: {name: old}, status: {phase: Terminating}}], ${OK}`,
      "deletionTimestamp",
    ],
    [
      "an absence in no Namespace",
      script(maps()),
      "expect: {absent: [{kind: ConfigMap, metadata: {name: a, namespace: defualt}}]}",
      'never was a Namespace "defualt"',
    ],
    [
      "an absence at no path",
      script(maps()),
      "expect: {values: {my-shop: null}}",
      "cannot exist",
      "module: {name: my-shop}",
    ],
    ["a hook that reads one context", marker(".[0]"), bothMarked("settle", 2), "only when waiting events are merged"],
  ])("%s", async (_, hook, keys, text, top) => {
    const manifest = (name) => `apiVersion: v1\nkind: ConfigMap\nmetadata: {name: ${name}, namespace: default}\n`;
    const options = {
      top,
      files: {
        "empty.yaml": "",
        "twice.yaml": "shop: {a: 1}\nshop: {b: 2}",
        "joined.yaml": manifest("a") + manifest("b"),
      },
    };
    const [first, second] = [await run(1, hook, keys, options), await run(2, hook, keys, options)];
    expect(first.out).toMatch(/^ok .*\n +warning: a\.hooktest\.yaml:5: /);
    expect(second.out).toMatch(/^FAIL .*\n +a\.hooktest\.yaml:5: /);
    for (const { out } of [first, second]) expect(out).toContain(text);
    expect([first.code, second.code]).toEqual([0, 1]);
  });
});

describe("version 2 has nothing to say of", () => {
  const snapshotOnly = { kubernetes: [...maps().kubernetes, { name: "secrets", kind: "Secret", ...IDLE }] };
  test.each([
    [
      "a start that only begins to watch",
      script(maps(NO_SYNC)),
      `steps: [start, {apply: [${map("a")}]}, settle], ${OK}`,
    ],
    ["an expected lack of runs", script(maps()), "steps: [start, settle], expect: {runs: 0}"],
    [
      "a change that no binding selects",
      script(maps({ nameSelector: { matchNames: ["b"] } })),
      `steps: [start, {apply: [${map("a")}]}], ${OK}`,
    ],
    [
      "what a deletion does by itself",
      script(maps()),
      `state: [${map("a")}], steps: [run, {delete: [${map("a")}]}], expect: {absent: [${map("a")}]}`,
    ],
    ["a hook that reads every context", marker(".[]"), bothMarked("settle", 2)],
    ["events that the case merges itself", marker(".[]"), bothMarked("{settle: {merge: true}}", 1)],
    [
      "a binding for a snapshot alone, which gets no context",
      script(snapshotOnly, "jq -c 'map(.binding)' $BINDING_CONTEXT_PATH >&2"),
      `expect: {log: ['["maps"]']}`,
    ],
  ])("%s", async (_, hook, keys) => {
    expect((await run(2, hook, keys)).out).toBe("ok    a.hooktest.yaml > c\n\n1 passed\n");
  });
});

test("a step that merges fails in version 1 too", async () => {
  expect((await run(1, marker(".[0]"), bothMarked("{settle: {merge: true}}", 1))).code).toBe(1);
});

test.each([
  [1, "", null],
  [1, "serverDefaults: true", 1],
  [2, "", 1],
  [2, "serverDefaults: false", null],
])("in version %i with %j, a Deployment's replicas are %j", async (version, top, replicas) => {
  const named = "kind: Deployment, metadata: {name: d, namespace: default}";
  const keys = `state: [{apiVersion: apps/v1, ${named}, spec: {paused: true}}], expect: {objects: [{${named}, spec: {replicas: ${replicas}}}]}`;
  expect(await run(version, script(maps()), keys, { top })).toMatchObject({ code: 0 });
});

test.each([
  [1, "", "absent"],
  [1, "systemObjects: true", "objects"],
  [2, "", "objects"],
  [2, "systemObjects: false", "absent"],
])("in version %i with %j, the Service kubernetes is among the %s", async (version, top, key) => {
  const keys = `expect: {${key}: [{kind: Service, metadata: {name: kubernetes, namespace: default}}]}`;
  expect(await run(version, script(maps()), keys, { top })).toMatchObject({ code: 0 });
});

test("an expectation that no settle precedes finds a deleted Namespace gone", async () => {
  const old = "[{apiVersion: v1, kind: Namespace, metadata: {name: old}}]";
  const keys = `state: ${old}, steps: [start, {delete: ${old}}], expect: {absent: ${old}}`;
  expect(await run(1, script(maps({ kind: "Namespace" })), keys)).toMatchObject({ code: 0 });
});

test("version 1 warns of the context that it gives a binding for a snapshot alone", async () => {
  const hook = script({ kubernetes: [...maps().kubernetes, { name: "secrets", kind: "Secret", ...IDLE }] });
  expect((await run(1, hook, OK)).out).toMatch(/warning: this run has .* "secrets".* or use start\.\n/);
});
