import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadExecutable } from "@hookrig/executable";
import { FakeCluster } from "@hookrig/fake-cluster";
import { HookExecutionConfig } from "@hookrig/framework";
import { expect, onTestFinished, test, vi } from "vitest";
import { describeUnless } from "../../../../tooling/test-data";

const hasKubectl = spawnSync("sh", ["-c", "command -v kubectl"]).status === 0;

const HOOK = `#!/usr/bin/env bash
mark() {
  kubectl create configmap "$1-by-variable" -n default
  KUBECONFIG= kubectl create configmap "$1-by-home" -n default
  echo "in-cluster: $KUBERNETES_SERVICE_HOST$KUBERNETES_SERVICE_PORT$KUBERNETES_MASTER."
}
case "$*" in
"hook config") mark discovery >>"$NOTES" 2>&1 ;;
"hook list") ;;
--config) echo '{"configVersion": "v1", "onStartup": 1}' ;;
*) mark run ;;
esac
`;

describeUnless(hasKubectl ? undefined : "kubectl is not installed", "a hook that calls kubectl", () => {
  const application = { name: "cart", namespace: "default" };
  test.each([{}, { application }])("reaches the rig's cluster, and never the user's: %j", async (options) => {
    const users = new FakeCluster();
    const server = await users.listen();
    const home = mkdtempSync(join(tmpdir(), "home-"));
    onTestFinished(async () => {
      vi.unstubAllEnvs();
      rmSync(home, { recursive: true });
      await server.close();
    });
    mkdirSync(join(home, ".kube"));
    writeFileSync(join(home, ".kube", "config"), server.kubeconfig);
    writeFileSync(join(home, "hook"), HOOK, { mode: 0o755 });
    vi.stubEnv("HOME", home);
    vi.stubEnv("KUBECONFIG", join(home, ".kube", "config"));
    vi.stubEnv("KUBERNETES_MASTER", server.url);
    vi.stubEnv("KUBERNETES_SERVICE_HOST", new URL(server.url).hostname);
    vi.stubEnv("KUBERNETES_SERVICE_PORT", new URL(server.url).port);

    const { config, handler } = await loadExecutable(join(home, "hook"), { env: { NOTES: join(home, "notes") } });
    await using rig = new HookExecutionConfig(config, handler, { strict: true, ...options });
    await rig.runHook();

    expect(users.requests()).toEqual([]);
    const notes = readFileSync(join(home, "notes"), "utf8");
    expect(notes.match(/no cluster while it is asked for its config/g)).toHaveLength(2);
    for (const output of [notes, rig.loggerOutput()]) expect(output).toContain("in-cluster: .");
    expect(rig.cluster.list({ kind: "ConfigMap" }).map(({ metadata }) => metadata.name)).toEqual([
      "run-by-home",
      "run-by-variable",
    ]);
  });
});
