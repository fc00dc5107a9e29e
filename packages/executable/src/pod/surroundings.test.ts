import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { describeUnless } from "../../../../tooling/test-data";
import { bubblewrapProblem } from "../fixtures/bubblewrap";
import { file, runBody } from "../fixtures/testing";

const NAMESPACE = "/var/run/secrets/kubernetes.io/serviceaccount/namespace";
const noKubectl = spawnSync("sh", ["-c", "command -v kubectl"]).status === 0 ? undefined : "kubectl is not on PATH";

describeUnless(bubblewrapProblem() ?? noKubectl, "the namespace of the kubeconfig", () => {
  test.each([
    ["shop\n", {}, "shop"],
    ["123", {}, "123"],
    ["\n", {}, "default"],
    ["shop", { POD_NAMESPACE: "blog" }, "blog"],
  ])("with the file %j and the variables %j is %s", async (content, env, namespace) => {
    const options = { inCluster: true, env, mounts: { [NAMESPACE]: file("namespace", content) } };
    const body = "kubectl config view -o jsonpath='in {.contexts[0].context.namespace}'";
    expect(await runBody(body, options)).toEqual({ lines: [`in ${namespace}`] });
  });
});
