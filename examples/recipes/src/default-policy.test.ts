import type { KubeObject } from "@hookrig/core";
import { ApiError, MockController } from "@hookrig/mock";
import { expect, test } from "vitest";
import * as hook from "./default-policy";
import { rigFor } from "./rig";

const namespace = "{apiVersion: v1, kind: Namespace, metadata: {name: caretaker}}";

test("installs the policy, and never again once the user has deleted it", async () => {
  const f = rigFor(hook);
  f.kubeStateSet(namespace);
  await f.runHook();
  expect(f).toHaveResource("CleanupPolicy", "default", { spec: { keepDays: 30 } });
  expect(f).toHaveResource("Secret", "caretaker", "default-policy-installed");

  await f.kubeClient().delete({ kind: "CleanupPolicy", name: "default" });
  await f.runHook();
  expect(f).toSucceed();
  expect(f.changes()).toEqual([]);
});

test("takes over a policy that Helm made, and strips only Helm's annotations", async () => {
  const f = rigFor(hook);
  f.kubeStateSet(namespace);
  f.addKubeObject(`
    apiVersion: caretaker.example.com/v1
    kind: CleanupPolicy
    metadata:
      name: default
      annotations:
        meta.helm.sh/release-name: caretaker
        example.com/owner: platform
    spec: {keepDays: 7}
  `);
  await f.runHook();

  const policy = f.kubernetesGlobalResource<KubeObject & { spec: { keepDays: number } }>("CleanupPolicy", "default");
  expect(policy?.metadata.annotations).toEqual({ "example.com/owner": "platform" });
  expect(policy?.spec.keepDays).toBe(7);
});

test("a refusal by the API server is not taken for a missing policy", async () => {
  const f = rigFor(hook);
  f.kubeStateSet(namespace);
  f.cluster.failOn({ verb: "get", kind: "CleanupPolicy", times: 1 }, { reason: "Forbidden" });
  await f.runHook();
  expect(f.hookError()).toMatchObject({ code: 403 });
  expect(f.patchedOperations()).toEqual([]);

  await f.runHook();
  expect(f).toHaveResource("CleanupPolicy", "default");
});

test("fails where the module's namespace does not exist yet", async () => {
  await expect(rigFor(hook).runHook()).rejects.toThrow('namespaces "caretaker" not found');
});

test("asks for nothing more once the marker cannot be read", async () => {
  using mocks = new MockController();
  const input = mocks.input();
  const client = mocks.kubernetesClient();
  input.dc.getK8sClientMock.thenReturn(client);
  client.getMock
    .when(expect.objectContaining({ kind: "Secret" }))
    .thenReject(new ApiError({ code: 504, reason: "Timeout", message: "too slow" }))
    .times(1);

  await expect(hook.handler(input)).rejects.toThrow("too slow");
});
