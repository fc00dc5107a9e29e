import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseDocuments } from "@hookrig/manifests";
import { expect, test } from "vitest";
import { describeUnless } from "../../../../tooling/test-data";
import { folderWith, hookrig } from "./fixtures/hookrig";
import { HEADER, NODES_HOOK } from "./fixtures/modules";

const ONCE = "- {name: once, expect: {runs: 1}}\n";
const TWICE = "- {name: twice, steps: [run, run], expect: {runs: 1}}\n";
const BINDINGS = `
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata: {name: robot}
roleRef: {kind: ClusterRole, name: hooks}
subjects: [{kind: ServiceAccount, namespace: ops, name: robot}]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata: {name: robot, namespace: default}
roleRef: {kind: Role, name: hooks}
subjects: [{kind: ServiceAccount, namespace: ops, name: robot}]
`;

const rulesIn = (path) => parseDocuments(readFileSync(path)).map(({ kind, rules }) => [kind, rules]);

test("--role gives what all files need, and that is enough for an account", async () => {
  const folder = folderWith({
    "hook.mjs": NODES_HOOK,
    "a.hooktest.yaml": HEADER + ONCE,
    "b.hooktest.yaml": HEADER + TWICE,
  });
  const role = join(folder, "out/role.yaml");
  expect(await hookrig("test", folder, "--role", role)).toMatchObject({ code: 0, err: "" });
  expect(rulesIn(role)).toEqual([
    ["ClusterRole", [{ apiGroups: [""], resources: ["nodes"], verbs: ["list", "watch"] }]],
    ["Role", [{ apiGroups: [""], resources: ["configmaps"], verbs: ["create", "get", "update"] }]],
  ]);

  writeFileSync(join(folder, "bindings.yaml"), BINDINGS);
  const confined = (state) => {
    const path = join(folder, "c.hooktest.yaml");
    writeFileSync(path, `serviceAccount: ops/robot\n${HEADER}${TWICE.replace("steps", `state: ${state}, steps`)}`);
    return hookrig("test", path);
  };
  expect(await confined("[out/role.yaml, bindings.yaml]")).toMatchObject({ code: 0 });
  expect(await confined("[out/role.yaml]")).toMatchObject({ code: 1, out: expect.stringContaining("cannot list") });
});

test("--role writes nothing after a failure, nor over a test", async () => {
  const folder = folderWith({ "hook.mjs": NODES_HOOK, "a.hooktest.yaml": HEADER + ONCE.replace("1", "2") });
  const role = join(folder, "role.yaml");
  expect(await hookrig("test", folder, "--role", role)).toMatchObject({
    code: 1,
    err: expect.stringContaining("role.yaml was not written"),
  });
  expect(existsSync(role)).toBe(false);
  expect(await hookrig("test", "--role", join(folder, "a.hooktest.yaml"))).toMatchObject({
    code: 2,
    err: expect.stringContaining("--role takes the file to write"),
  });
});

test("--role replaces roles and nothing else, and says what the file lacks", async () => {
  const files = { "hook.mjs": NODES_HOOK, "a.hooktest.yaml": HEADER + ONCE + TWICE, "bindings.yaml": BINDINGS };
  const folder = folderWith({ ...files, "role.yaml": "kind: Role" });
  const write = (name) => hookrig("test", folder, "--name", "once", "--role", join(folder, name));
  expect(await write("bindings.yaml")).toMatchObject({ code: 2, err: expect.stringContaining("Name another file") });
  expect(readFileSync(join(folder, "bindings.yaml"), "utf8")).toBe(BINDINGS);
  expect(await write("role.yaml")).toMatchObject({ code: 0, err: expect.stringContaining("the skipped cases") });
  expect(rulesIn(join(folder, "role.yaml"))).toHaveLength(2);
});

describeUnless(
  spawnSync("kubectl", ["version", "--client"]).error && "kubectl is not installed",
  "a hook's kubectl",
  () => {
    const HOOK = `#!/bin/sh
if [ "$1" = --config ]; then echo '{"configVersion": "v1", "onStartup": 1}'; exit; fi
test -f "$KUBECONFIG" && kubectl get secrets
`;
    const files = (more) => ({
      "hook.sh": HOOK,
      "a.hooktest.yaml": `version: 2\nhook: hook.sh\n${more}cases:\n${ONCE}`,
    });

    test("counts for the role", async () => {
      const folder = folderWith(files(""));
      await hookrig("test", folder, "--role", join(folder, "role.yaml"));
      expect(rulesIn(join(folder, "role.yaml"))).toEqual([
        ["Role", [{ apiGroups: [""], resources: ["secrets"], verbs: ["list"] }]],
      ]);
    });

    test("is the account, in the account's namespace", async () => {
      const { code, out } = await hookrig("test", folderWith(files("serviceAccount: ops/robot\n")));
      expect(code).toBe(1);
      expect(out).toMatch(/serviceaccount:ops:robot.* cannot list resource .*secrets.* in the namespace .?"ops/);
    });
  },
);
