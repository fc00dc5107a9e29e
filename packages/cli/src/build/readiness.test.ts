import { FakeCluster } from "@hookrig/fake-cluster";
import { describe, expect, test } from "vitest";
import { builtFixture, invokeOnCluster, NO_OUTPUTS, ON_STARTUP } from "./fixtures/operator";

const main = builtFixture("trouble.ts");

function probe(TROUBLE, phase, MODULE_NAME = "demo") {
  const crds = [{ group: "deckhouse.io", version: "v1alpha1", kind: "Module", namespaced: false }];
  const cluster = new FakeCluster({ crds });
  cluster.seed([
    { apiVersion: "deckhouse.io/v1alpha1", kind: "Module", metadata: { name: "demo" }, status: { phase } },
  ]);
  return invokeOnCluster(main, { argv: ["hook", "ready"], env: { TROUBLE, MODULE_NAME }, inputs: ON_STARTUP }, cluster);
}

describe.concurrent("a readiness probe", () => {
  test("that passes keeps what it asked for", async () => {
    const { outputs } = await probe("none", "Error");
    expect(outputs.KUBERNETES_PATCH_PATH).toMatch(/"name":"mark".*\n.*"phase":"Ready"/);
  });

  test("that throws leaves its verdict alone", async () => {
    const { exit, outputs } = await probe("throwsText", "Ready");
    expect({ exit, ...outputs }).toEqual({ exit: 0, ...NO_OUTPUTS, KUBERNETES_PATCH_PATH: expect.any(String) });
    expect(JSON.parse(outputs.KUBERNETES_PATCH_PATH).mergePatch.status).toMatchObject({
      phase: "Reconciling",
      conditions: [{ status: "False", message: "just text" }],
    });
  });

  test("waits while the module is being installed", async () => {
    expect(await probe("none", "Installing")).toMatchObject({ exit: 0, outputs: NO_OUTPUTS });
  });

  test("fails if there is no such module", async () => {
    expect(await probe("none", "Ready", "other")).toMatchObject({
      exit: 1,
      stderr: expect.stringContaining("not found"),
    });
  });
});
