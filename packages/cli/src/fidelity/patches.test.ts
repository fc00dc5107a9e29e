import { expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { create, errorOf, logOf, standIn, steady } from "./fixtures/replay";

const ON_STARTUP = { "shell-config": "configVersion: v1\nonStartup: 1" };

test.each(readRecording("operator/patches.json"))(
  "$name",
  async ({ state, operations, text, hookExit, failed, after }) => {
    const hook = standIn(ON_STARTUP);
    const file = text ?? operations.map((operation) => JSON.stringify(operation)).join("\n");
    hook.nextRun({ outputs: { KUBERNETES_PATCH_PATH: file }, exit: hookExit });
    const rig = await hook.rig();
    await create(rig, state);

    const error = await errorOf(rig, rig.runHook());
    expect(error !== undefined, error?.message).toBe(failed);
    expect(after.map(({ object: _, ...ref }) => ({ ...ref, object: steady(rig.cluster.get(ref)) }))).toEqual(after);
  },
);

test("CreateOrUpdate of an integer in YAML works once, and then is the operator's panic", async () => {
  const hook = standIn(ON_STARTUP);
  const lease =
    "{apiVersion: coordination.k8s.io/v1, kind: Lease, metadata: {name: a, namespace: default}, spec: {leaseTransitions: 1}}";
  hook.nextRun({ outputs: { KUBERNETES_PATCH_PATH: `operation: CreateOrUpdate\nobject: ${lease}` } });
  const rig = await hook.rig();
  await rig.runHook();
  expect(rig.kubernetesResource("Lease", "default", "a").spec).toEqual({ leaseTransitions: 1 });
  expect(logOf(rig)).toMatchObject([{ level: "warn", msg: expect.stringContaining("panic") }]);
  await expect(rig.runHook()).rejects.toMatchObject({ stage: "cluster", message: expect.stringContaining("panic") });
});
