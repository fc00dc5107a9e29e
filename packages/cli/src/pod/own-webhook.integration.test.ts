import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { loadExecutable } from "@hookrig/executable";
import { HookExecutionConfig } from "@hookrig/framework";
import { expect, onTestFinished, test } from "vitest";
import { describeUnless } from "../../../../tooling/test-data";
import { folderWith } from "../test/fixtures/hookrig";

// Each review of a ConfigMap creates the next with kubectl, until the name has $LENGTH letters.
const HOOK = `#!/usr/bin/env bash
set -e
[[ $1 != --config ]] || exec echo '{configVersion: v1, onStartup: 1, kubernetesValidating: [{name: a.example.com,
  timeoutSeconds: 30, rules: [{apiGroups: [""], apiVersions: [v1], resources: [configmaps], operations: [CREATE]}]}]}'
name=$(jq -r '.[0].review.request.name // ""' "$BINDING_CONTEXT_PATH")
(( \${#name} >= LENGTH )) || kubectl create configmap "\${name}a"
echo '{"allowed": true}' >"$VALIDATING_RESPONSE_PATH"`;

async function started(length) {
  const path = join(folderWith({ "hook.sh": HOOK }), "hook.sh");
  const { config, handler } = await loadExecutable(path, { env: { LENGTH: String(length) } });
  const rig = new HookExecutionConfig(config, handler, { strict: true });
  onTestFinished(() => rig.close());
  await rig.start();
  return rig;
}

const missing = ["jq", "kubectl"].find((tool) => spawnSync("sh", ["-c", 'command -v "$0"', tool]).status !== 0);

describeUnless(missing && `${missing} is not installed`, "a hook whose kubectl triggers its own webhook", () => {
  test("is answered while it waits", async () => {
    const rig = await started(3);
    expect(rig.hookError()).toBeUndefined();
    expect(rig.cluster.list({ kind: "ConfigMap" }).map(({ metadata }) => metadata.name)).toEqual(["a", "aa", "aaa"]);
  });

  test("is stopped if that has no end", async () => {
    const rig = await started(200);
    expect(rig.hookError()?.message).toContain("trigger its own webhook without end");
  });
});
