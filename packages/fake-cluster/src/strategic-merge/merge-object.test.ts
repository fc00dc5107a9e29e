import { isApiError } from "@hookrig/kube-client";
import fc from "fast-check";
import { expect, test } from "vitest";
import { builtInShape } from "../typed/index";
import { applyStrategicMergePatch } from "./index";

const patchPod = (pod, patch) => applyStrategicMergePatch(pod, patch, builtInShape("v1", "Pod"));
const pod = () => ({
  metadata: { finalizers: ["a"] },
  spec: { containers: [{ name: "a", env: [{ name: "b" }] }, { name: "b" }] },
});

test("shares what the patch does not touch", () => {
  const before = pod();
  const after = patchPod(before, { spec: { containers: [{ name: "b", image: "x" }] } });
  expect(after.spec.containers[1]).toEqual({ name: "b", image: "x" });
  expect(after.spec.containers[0]).toBe(before.spec.containers[0]);
  expect(after.metadata).toBe(before.metadata);
});

test("keeps __proto__ as data", () => {
  const patch = JSON.parse('{"metadata":{"labels":{"__proto__":"a"},"__proto__":{"name":"b"}}}');
  const { metadata } = patchPod({ metadata: { labels: {} } }, patch);
  expect(JSON.stringify(metadata)).toBe(JSON.stringify(patch.metadata));
  expect(metadata.name).toBeUndefined();
});

test("any patch gives a result or an ApiError, and changes neither argument", () => {
  const key = fc.constantFrom(
    ...["name", "env", "containers", "finalizers", "$patch", "$retainKeys"],
    ...["$setElementOrder/containers", "$setElementOrder/finalizers", "$deleteFromPrimitiveList/finalizers"],
  );
  const { object } = fc.letrec((tie) => ({
    object: fc.dictionary(key, tie("value"), { maxKeys: 3 }),
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, 1, "a", "b", "delete", "replace"),
      fc.array(tie("value"), { maxLength: 3 }),
      tie("object"),
    ),
  }));
  fc.assert(
    fc.property(fc.record({ metadata: object, spec: object }), (patch) => {
      const target = pod();
      const before = JSON.stringify([target, patch]);
      try {
        patchPod(target, patch);
      } catch (error) {
        if (!isApiError(error)) throw error;
      }
      expect(JSON.stringify([target, patch])).toBe(before);
    }),
    { seed: 1, numRuns: 500 },
  );
});
