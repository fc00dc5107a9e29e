import { expect, test } from "vitest";
import { map, rig } from "./fixtures/rigs";

const apiVersion = "admissionregistration.k8s.io/v1";
const resourceRules = [{ apiGroups: ["*"], apiVersions: ["*"], operations: ["*"], resources: ["*"] }];

const denyAll = [
  {
    apiVersion,
    kind: "ValidatingAdmissionPolicy",
    metadata: { name: "frozen" },
    spec: { matchConstraints: { resourceRules }, validations: [{ expression: "false", message: "no changes today" }] },
  },
  {
    apiVersion,
    kind: "ValidatingAdmissionPolicyBinding",
    metadata: { name: "everywhere" },
    spec: { policyName: "frozen", validationActions: ["Deny"] },
  },
];

const at = ["v1", "ConfigMap", "default", "old"];
const WRITES = {
  create: ({ patchCollector }) => patchCollector.create(map("new")),
  patch: ({ patchCollector }) => patchCollector.patchWithMerge({ data: { k: "1" } }, ...at),
  delete: ({ patchCollector }) => patchCollector.delete(...at),
};

const guarded = (handler, strict) => rig({}, handler, { moduleName: "m", strict, state: [...denyAll, map("old")] });

test.for(Object.keys(WRITES))("in strict mode a policy fails a hook's %s", async (verb) => {
  const f = guarded(WRITES[verb], true);
  await expect(f.runHook()).rejects.toThrow("with binding 'everywhere' denied request: no changes today");
  expect(f.changes()).toEqual([]);
});

test.for(Object.keys(WRITES))("in the default mode the %s is made, and is a divergence", async (verb) => {
  const f = guarded(WRITES[verb], false);
  await f.runHook();
  expect(f.changes()).toHaveLength(1);
  expect(f.divergences()).toEqual([{ code: "admission", message: expect.stringContaining("no changes today") }]);
});

test("a policy that a strict hook creates guards its next write", async () => {
  const handler = ({ patchCollector }) => {
    for (const object of [...denyAll, map("new")]) patchCollector.create(object);
  };
  await expect(rig({}, handler, { moduleName: "m", strict: true }).runHook()).rejects.toThrow("no changes today");
});
