import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { loadExecutable } from "@hookrig/executable";
import { HookExecutionConfig } from "@hookrig/framework";
import { expect, test } from "vitest";
import { describeUnless } from "../../../../tooling/test-data";
import { bubblewrapProblem } from "../../../executable/src/fixtures/bubblewrap";
import { file, runBody, shellHook } from "../../../executable/src/fixtures/testing";

const ACCOUNT = "/var/run/secrets/kubernetes.io/serviceaccount";
const CURL = `curl -fsS --cacert ${ACCOUNT}/ca.crt -H "Authorization: Bearer $(cat ${ACCOUNT}/token)"`;
const SERVER = "https://$KUBERNETES_SERVICE_HOST:$KUBERNETES_SERVICE_PORT";
const noCurl = spawnSync("curl", ["--version"]).error && "curl is not installed";

describeUnless(bubblewrapProblem() ?? noCurl, "inCluster", () => {
  test("curl reaches the rig's cluster, until the rig is closed", async () => {
    const wasThere = existsSync(ACCOUNT);
    const body = `set -e; echo "${SERVER}"
      ${CURL} -o /dev/null -H 'Content-Type: application/json' -d '{"metadata":{"name":"made"}}' \\
        "${SERVER}/api/v1/namespaces/$(cat ${ACCOUNT}/namespace)/configmaps"
      grep -c "kubernetes.default.svc:443:127.0.0.1:$KUBERNETES_SERVICE_PORT$" ~/.curlrc >/dev/null
      ${CURL} -o /dev/null https://kubernetes.default.svc/api/v1/namespaces/default/configmaps/made`;
    const { config, handler } = await loadExecutable(shellHook(body), { inCluster: true });
    const rig = new HookExecutionConfig(config, handler, { strict: true });
    await rig.runHook();
    expect(rig.hookError()).toBeUndefined();
    expect(rig.kubernetesResource("ConfigMap", "default", "made")).toMatchObject({ kind: "ConfigMap" });
    await rig.close();
    await expect(fetch(JSON.parse(rig.loggerOutput()).msg)).rejects.toMatchObject({ cause: { code: "ECONNREFUSED" } });
    expect(existsSync(ACCOUNT)).toBe(wasThere);
  });

  test("a request during --config, or with no rig, is refused and explained", async () => {
    const request = `${CURL} "${SERVER}/version"`;
    await expect(loadExecutable(file("a.sh", `#!/bin/sh\n${request}`), { inCluster: true })).rejects.toThrow(
      "no cluster while it is asked for its config",
    );
    const { error } = await runBody(request, { inCluster: true });
    expect(error.message).toContain("Run the hook in a rig");
  });

  test("a mount may replace one file of the service account", async () => {
    const mounts = { [`${ACCOUNT}/namespace`]: file("namespace", "ops") };
    expect(await runBody(`cd ${ACCOUNT}; ls; cat namespace`, { inCluster: true, mounts })).toEqual({
      lines: ["ca.crt", "namespace", "token", "ops"],
    });
  });
});
