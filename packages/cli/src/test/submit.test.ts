import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { folderWith, hookrig } from "./fixtures/hookrig";

// It judges a ConfigMap by its name.
const HOOK = `#!/usr/bin/env bash
[[ $1 != --config ]] || exec echo '{configVersion: v1, kubernetesValidating: [{name: a.example.com,
  rules: [{apiGroups: [""], apiVersions: [v1], resources: [configmaps], operations: ["*"]}]}]}'
case $(<"$BINDING_CONTEXT_PATH") in
*'"bad"'*) echo '{"allowed": false, "message": "too bad"}' ;;
*'"odd"'*) echo '{"allowed": true, "warnings": ["très \\"odd\\", no?", "two"]}' ;;
*'"crash"'*) echo 'out of luck' >&2; exit 3 ;;
*) echo '{"allowed": true}' ;;
esac >"$VALIDATING_RESPONSE_PATH"`;

const PLAIN = `#!/bin/sh\n[ "$1" != --config ] || echo '{configVersion: v1, onStartup: 1}'`;

const POLICY = `
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicy
metadata: {name: p}
spec:
  matchConstraints: {resourceRules: [{apiGroups: [""], apiVersions: [v1], resources: [configmaps], operations: [CREATE]}]}
  validations: [{expression: "object.metadata.name != 'bad'", message: not that name}]
---
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicyBinding
metadata: {name: p}
spec: {policyName: p, validationActions: [Deny]}`;

const map = (name, more = "") =>
  `{apiVersion: v1, kind: ConfigMap, metadata: {name: ${name}, namespace: default}${more}}`;
const creates = (name, more = "") => `{submit: {create: ${map(name)}${more}}}`;
const SECRET = "{submit: {create: {apiVersion: v1, kind: Secret, metadata: {name: a, namespace: default}}}}";

function run(steps, expected, { hook = HOOK, state = "", version = 2, keys = "" } = {}) {
  const file = `{version: ${version}, hook: hook.sh, ${keys} cases: [{name: c, state: [${state}], steps: [${steps}], expect: {${expected}}}]}`;
  const files = {
    "hook.sh": hook,
    "policy.yaml": POLICY,
    "bad.yaml": map("bad"),
    "a.hooktest.yaml": `# A test\n${file}`,
  };
  return hookrig("test", folderWith(files));
}

describe("a case passes", () => {
  test.each([
    [`start, ${creates("a")}`, `denied: false, warnings: [], runs: 1, objects: [${map("a")}]`],
    [`start, ${creates("bad")}`, `denied: too bad, absent: [${map("bad")}]`],
    [`start, ${creates("odd")}`, `warnings: ['très "odd", no?', two]`],
    [`start, ${creates("crash")}`, "denied: Hook failed"],
    [`start, ${creates("crash")}`, "error: out of luck"],
    [`start, ${creates("a", ", user: ann")}`, "denied: cannot create, runs: 0"],
    [`start, ${creates("a", ", user: ann, groups: [system:masters]")}`, "denied: false, runs: 1"],
    [
      `start, ${creates("a")}, {submit: {update: ${map("a", ", data: {k: v}")}}}`,
      `objects: [${map("a", ", data: {k: v}")}]`,
    ],
    ["start", "runs: 0"],
    [`start, ${SECRET}`, "denied: false, runs: 0"],
    [`${SECRET}, start, ${creates("a")}`, "denied: false"],
    [
      "start, {submit: {create: {apiVersion: v1, kind: Secret, metadata: {name: A, namespace: default}}}}",
      "denied: is invalid",
    ],
    [`start, {submit: {create: ${map("a", ", dta: {}")}}}`, `warnings: ['unknown field "dta"']`],
    [`start, ${creates("a", ", dryRun: true")}`, `runs: 1, absent: [${map("a")}]`],
    [`start, ${creates("a")}, {submit: {delete: ${map("a")}, dryRun: true}}`, `runs: 1, objects: [${map("a")}]`],
    ["start, {submit: {create: bad.yaml}}", "denied: too bad"],
    ["{apply: [bad.yaml]}, start, {submit: {update: bad.yaml}}", "denied: too bad"],
    [`start, {apply: [${map("bad")}]}, {submit: {delete: ${map("bad")}}}`, `denied: too bad, objects: [${map("bad")}]`],
  ])("with %s, and %s", async (steps, expected) => {
    expect(await run(steps, expected)).toMatchObject({ code: 0, out: expect.stringMatching(/^ok .*\n\n1 passed/) });
  });

  test.each([1, 2])("with a policy and no webhook, in version %i", async (version) => {
    const result = await run(creates("bad"), "denied: not that name", { hook: PLAIN, state: "policy.yaml", version });
    expect(result).toMatchObject({ code: 0, out: expect.stringMatching(/^ok .*\n\n1 passed/) });
  });
});

test.each([
  [`start, ${creates("bad")}`, "error: false", /the write was refused: .*too bad/],
  [`start, ${creates("bad")}`, "denied: false", /the write was refused: .*too bad/],
  [`start, ${creates("bad")}, ${creates("bad")}`, "denied: bad", /the write was refused: .*too bad/],
  [`start, ${creates("bad")}`, "denied: too good", /refused otherwise/],
  [`start, ${creates("a")}`, "denied: too bad", /was not refused/],
  [`start, ${creates("a")}`, "warnings: [odd]", /no warning holds this text/],
  [`start, ${creates("odd")}`, "warnings: []", /the write got warnings/],
  [`start, ${creates("crash")}`, "denied: a.example.com", /the hook failed: .*exit status 3:\s+out of luck/],
  [`start, ${creates("a", ", user: ann")}`, "denied: false", /Bind a role to "ann"/],
  [creates("bad"), "denied: false", /was not asked about the CREATE of the ConfigMap "bad". Put start before/],
  [`${creates("bad")}, start, ${creates("a")}`, "denied: false", /Put start before/],
  ["start", "error: false", /never asked.*"runs: 0"/],
  [`start, {apply: [${map("bad")}]}`, `objects: [${map("bad")}]`, /never asked/],
  [`start, ${SECRET}`, "denied: false", /never asked/],
  [`start, ${SECRET}`, "denied: too bad", /not refused, and the hook was not called/],
  [`start, {submit: {create: ${map("a", ", dta: {}")}}}`, "denied: false", /unknown field "dta".*Did you mean "data"/],
  [`start, {submit: {create: ${map("odd", ", dta: {}")}}}`, "warnings: [two]", /unknown field "dta"/],
  [`start, ${creates("a").replace("default", "shop")}`, "denied: false", /Add the Namespace/],
])("a case fails with %s, and %s", async (steps, expected, message) => {
  expect(await run(steps, expected)).toMatchObject({ code: 1, out: expect.stringMatching(message) });
});

test.each([
  ["start", "denied: false", /denied needs a submit/],
  ["run", "error: false", /Only a review runs this hook/],
  ["start, {submit: {create: policy.yaml}}", "denied: false", /one object, and .*policy.yaml holds 2/],
  [`start, ${creates("a")}`, "denied: true", /must be text or false, not true/],
  ["start, {submit: {user: ann}}", "denied: false", /one of create, update and delete/],
  [`start, ${creates("a", ", groups: [a]")}`, "denied: false", /Add "user"/],
  ["start, {submit: {create: {apiVersion: v1, kind: Map, metadata: {name: a}}}}", "denied: Map", /no matches for kind/],
  [`{apply: [${map("bad")}]}, start, {delete: [${map("bad")}]}`, "runs: 0", /too bad\s+To expect a refusal/],
])("a case cannot be run with %s, and %s", async (steps, expected, message) => {
  expect(await run(steps, expected)).toMatchObject({ code: 2, out: expect.stringMatching(message) });
});

test.each([
  [
    "a hook that never ran",
    creates("a"),
    `error: false, objects: [${map("a")}]`,
    { hook: PLAIN },
    1,
    /the hook never ran/,
  ],
  [
    "a write that only the API judges",
    creates("a"),
    "denied: false, runs: 0",
    { hook: PLAIN },
    0,
    /^ok .*\n\n1 passed/,
  ],
  ["no review, in version 1", "start", "error: false", { version: 1 }, 0, /never asked.*An error in version 2/s],
  [
    "a policy beside a webhook for another kind",
    creates("a"),
    "denied: false",
    { hook: HOOK.replace("configmaps", "secrets"), state: "policy.yaml" },
    0,
    /^ok .*\n\n1 passed/,
  ],
  [
    "a misspelt rule",
    `start, ${creates("a")}`,
    "runs: 0",
    { hook: HOOK.replace("configmaps", "configmap") },
    1,
    /matches no resource.*Did you mean "configmaps"/s,
  ],
  [
    "a refusal before the hook's turn",
    `start, ${creates("a", ", user: ann")}`,
    "denied: forbidden",
    {},
    0,
    /"a.example.com" was not asked, since the API server itself refused.*"runs: 0"/s,
  ],
  [
    "a policy's denial that is waived",
    creates("bad"),
    "denied: false",
    { hook: PLAIN, state: "policy.yaml", keys: "strict: false," },
    0,
    /not that name.*Set strict: true/s,
  ],
])("the verdict on %s", async (_, steps, expected, options, code, message) => {
  expect(await run(steps, expected, options)).toMatchObject({ code, out: expect.stringMatching(message) });
});

test("hookrig run says what runs a webhook", async () => {
  const result = await hookrig("run", join(folderWith({ "hook.sh": HOOK }), "hook.sh"));
  expect(result).toMatchObject({ code: 2, err: expect.stringContaining('use the steps "start" and "submit"') });
});

test("an expected object that cannot be converted fails the case, with the hook's error", async () => {
  const converter = `#!/bin/sh
[ "$1" != --config ] || exec echo '{configVersion: v1, kubernetesCustomResourceConversion: [{name: c,
  crdName: backups.example.com, conversions: [{fromVersion: v1, toVersion: v1alpha1}]}]}'
echo out of luck >&2; exit 3`;
  const crd = fileURLToPath(new URL("../../../../examples/webhooks/crds/backup.yaml", import.meta.url));
  const backup = (version, name) =>
    `{apiVersion: example.com/${version}, kind: Backup, metadata: {name: ${name}, namespace: default}}`;
  const state = `${JSON.stringify(crd)}, ${backup("v1", "a")}`;
  const expected = `objects: [${backup("v1alpha1", "a")}, ${backup("v1alpha1", "b")}]`;
  const { code, out } = await run("start", expected, { hook: converter, state });
  expect(code).toBe(1);
  expect(out).toMatch(/default\/a exists, but cannot be read.*out of luck.*default\/b does not exist/s);
});
