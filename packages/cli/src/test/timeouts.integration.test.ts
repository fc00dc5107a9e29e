import { expect, test } from "vitest";
import { folderWith, hookrig } from "./fixtures/hookrig";

const hanging = (policy) => `#!/bin/sh
[ "$1" != --config ] || exec echo '{configVersion: v1, kubernetesValidating: [{name: a.example.com, timeoutSeconds: 1,
  failurePolicy: ${policy}, rules: [{apiGroups: [""], apiVersions: [v1], resources: [configmaps], operations: ["*"]}]}]}'
sleep 300`;

const MAP = "{apiVersion: v1, kind: ConfigMap, metadata: {name: a, namespace: default}}";
const SUBMIT = `{submit: {delete: ${MAP}}}`;

test.each([
  ["Ignore", SUBMIT, "denied: false", 1, /the hook failed: .*timeoutSeconds, 1, .*pass unchecked/],
  ["Fail", SUBMIT, "denied: a.example.com", 1, /the hook failed: .*timeoutSeconds, 1, .*refuses the write/],
  ["Ignore", `{delete: [${MAP}]}`, `absent: [${MAP}]`, 2, /the hook failed: .*use the step submit/s],
  ["Ignore", SUBMIT, "denied: false, error: timeoutSeconds", 0, /^ok .*\n\n1 passed/],
  ["Fail", SUBMIT, "denied: deadline exceeded", 0, /^ok .*\n\n1 passed/],
])("a hook that hangs under %s, with %s and %s", async (policy, step, expected, code, message) => {
  const file = `{version: 2, hook: hook.sh, cases: [{name: c, state: [${MAP}], steps: [start, ${step}], expect: {${expected}}}]}`;
  const result = await hookrig(
    "test",
    folderWith({ "hook.sh": hanging(policy), "a.hooktest.yaml": `# A test\n${file}` }),
  );
  expect(result).toMatchObject({ code, out: expect.stringMatching(message) });
});
