import { describe, expect, test } from "vitest";
import { map, node, ran, rig, watching } from "./fixtures/rigs";
import { hearWarnings } from "./fixtures/warnings";

const warnings = hearWarnings();
const RBAC = "rbac.authorization.k8s.io";
const STRICT = { strict: true, moduleName: "demo" };
const ACCOUNT = { ...STRICT, serviceAccount: "ops/robot" };
const namespace = (name, labels = {}) => ({ apiVersion: "v1", kind: "Namespace", metadata: { name, labels } });
const core = (resources, verbs, more = {}) => ({ apiGroups: [""], resources, verbs, ...more });

function role(rules, namespace) {
  const metadata = { name: "robot", ...(namespace && { namespace }) };
  return { apiVersion: `${RBAC}/v1`, kind: namespace ? "Role" : "ClusterRole", metadata, rules };
}

/** The roles, each with a binding to the account. */
function granted(...roles) {
  const subjects = [{ kind: "ServiceAccount", namespace: "ops", name: "robot" }];
  return roles.flatMap((one) => {
    const { apiVersion, kind, metadata } = one;
    return [one, { apiVersion, kind: `${kind}Binding`, metadata, subjects, roleRef: { kind, name: metadata.name } }];
  });
}

const rulesOf = (f) => Object.fromEntries(f.requiredRole().map((one) => [one.metadata.namespace ?? "", one.rules]));

describe("a binding", () => {
  test.each([
    [[], 'cannot list resource "nodes"'],
    [["list"], 'cannot watch resource "nodes"'],
  ])("with the verbs %j does not start", async (verbs, message) => {
    const f = rig(watching("Node"), () => {}, { ...ACCOUNT, state: granted(role([core(["nodes"], verbs)])) });
    await expect(f.start()).rejects.toMatchObject({ stage: "snapshots", message: expect.stringContaining(message) });
  });

  test("of one object makes do with a Role for that name", async () => {
    const selectors = {
      nameSelector: { matchNames: ["a"] },
      namespaceSelector: { nameSelector: { matchNames: ["default"] } },
    };
    const rule = core(["configmaps"], ["list", "watch"], { resourceNames: ["a"] });
    const options = { ...ACCOUNT, state: [map("a"), ...granted(role([rule], "default"))] };
    expect((await ran(watching("ConfigMap", selectors), () => {}, options)).snapshots().get("seen")).toHaveLength(1);
    await expect(ran(watching("ConfigMap"), () => {}, options)).rejects.toThrow("at the cluster scope");
  });

  test("that selects namespaces by label needs them, and its kind in each that comes", async () => {
    const config = watching("Secret", { namespaceSelector: { labelSelector: { matchLabels: { on: "yes" } } } });
    const state = [namespace("a", { on: "yes" }), namespace("b")];
    const free = await ran(config, () => {}, { ...STRICT, state });
    expect(rulesOf(free)).toEqual({ "": [core(["namespaces", "secrets"], ["list", "watch"])] });
    const roles = granted(role([core(["namespaces"], ["list", "watch"])]), role([core(["secrets"], ["*"])], "a"));
    const f = rig(config, () => {}, { ...ACCOUNT, state: [...state, ...roles] });
    await f.start();
    f.addKubeObject(namespace("b", { on: "yes" }));
    await expect(f.settle()).rejects.toThrow('in the namespace "b"');
  });
});

const REF = ["v1", "ConfigMap", "default", "a"];
test.each([
  ["create", (p) => p.create(map("new")), ["create"]],
  ["createIfNotExists", (p) => p.createIfNotExists(map("a")), ["create"]],
  ["createOrUpdate of a new object", (p) => p.createOrUpdate(map("new")), ["create"]],
  ["createOrUpdate", (p) => p.createOrUpdate(map("a", { k: "v" })), ["create", "get", "update"]],
  ["delete", (p) => p.delete(...REF), ["delete", "get"]],
  ["deleteInBackground", (p) => p.deleteInBackground(...REF), ["delete"]],
  ["patchWithMerge", (p) => p.patchWithMerge({ data: { k: "v" } }, ...REF), ["patch"]],
  ["patchWithJQ", (p) => p.patchWithJQ('.data.k = "v"', ...REF), ["get", "update"]],
])("%s needs the operator's verbs, and each of them", async (_, operate, verbs) => {
  const run = (options, roles = []) =>
    ran({ onStartup: { order: 1 } }, (input) => operate(input.patchCollector), {
      ...options,
      state: [map("a"), ...granted(...roles)],
    });
  const least = role([core(["configmaps"], verbs)], "default");
  expect(rulesOf(await run(STRICT))).toEqual({ default: least.rules });
  expect((await run(ACCOUNT, [least])).requiredRole()).toEqual([least]);
  for (const verb of verbs) {
    const less = role(
      [
        core(
          ["configmaps"],
          verbs.filter((other) => other !== verb),
        ),
      ],
      "default",
    );
    await expect(run(ACCOUNT, [less])).rejects.toThrow(new RegExp(`cannot ${verb} resource.*\n.*requiredRole`));
  }
});

describe("the hook's own client", () => {
  const config = { onStartup: { order: 1 } };
  const readsSecrets = (input) => input.dc.getK8sClient().list({ kind: "Secret" });

  test("is the account's, and the test's stays an administrator's", async () => {
    const f = rig(config, readsSecrets, ACCOUNT);
    await f.runHook();
    expect(f.hookError()).toMatchObject({ code: 403, message: expect.stringContaining("serviceaccount:ops:robot") });
    expect((await f.kubeClient().list({ kind: "Pod" })).items).toEqual([]);
    expect(rulesOf(f)).toEqual({ "": [core(["secrets"], ["list"])] });
  });

  test("gets a warning if it swallows a refusal", async () => {
    await ran(config, (input) => readsSecrets(input).catch(() => {}), ACCOUNT);
    expect(warnings).toEqual([expect.stringMatching(/succeeded although .* cannot list resource "secrets"/)]);
  });

  test("with no account is the test's, and only its requests within a run count", async () => {
    const f = await ran(config, readsSecrets);
    expect(f.dependencyContainer().getK8sClient()).toBe(f.kubeClient());
    await f.kubeClient().list({ kind: "Pod" });
    expect(rulesOf(f)).toEqual({ "": [core(["secrets"], ["list"])] });
  });
});

test("the roles are merged and sorted, and hold nothing twice", async () => {
  const config = { kubernetes: ["Pod", "Deployment", "ConfigMap"].map((kind) => ({ name: kind, kind })) };
  const handler = async ({ patchCollector, dc }) => {
    await dc.getK8sClient().list({ kind: "Pod", namespace: "default" });
    await dc.getK8sClient().create({ apiVersion: "authentication.k8s.io/v1", kind: "SelfSubjectReview", metadata: {} });
    patchCollector.patchWithMerge({ status: {} }, "v1", "Node", "", "n", { subresource: "/status" });
    patchCollector.create(map("a", {}, { namespace: "kube-system" }));
    patchCollector.create(map("a"));
  };
  const f = await ran(config, handler, { ...STRICT, state: [node("n")] });
  expect(f.requiredRole().map(({ kind, metadata, rules }) => [kind, metadata, rules])).toEqual([
    [
      "ClusterRole",
      { name: "hooks" },
      [
        core(["configmaps", "pods"], ["list", "watch"]),
        core(["nodes/status"], ["patch"]),
        { apiGroups: ["apps"], resources: ["deployments"], verbs: ["list", "watch"] },
      ],
    ],
    ["Role", { name: "hooks", namespace: "default" }, [core(["configmaps"], ["create"])]],
    ["Role", { name: "hooks", namespace: "kube-system" }, [core(["configmaps"], ["create"])]],
  ]);
  for (const one of f.requiredRole()) await f.kubeClient().create(one);
});

test("a hook that makes a Namespace and a Role in it needs, everywhere, what that Role grants", async () => {
  const handler = ({ patchCollector }) => {
    patchCollector.create(namespace("team"));
    patchCollector.create(role([core(["secrets"], ["get"], { resourceNames: ["pull"] })], "team"));
  };
  const config = { onStartup: { order: 1 } };
  const free = await ran(config, handler, STRICT);
  expect(rulesOf(free)).toEqual({
    "": [
      core(["namespaces"], ["create"]),
      { apiGroups: [""], resources: ["secrets"], resourceNames: ["pull"], verbs: ["get"] },
      { apiGroups: [RBAC], resources: ["roles"], verbs: ["create"] },
    ],
  });
  const f = await ran(config, handler, { ...ACCOUNT, state: granted(...free.requiredRole()) });
  expect(f.kubernetesResource("Role", "team", "robot")).toBeDefined();
});

test.each(["robot", "ops/", "a/b/c", "Ops/robot", "system:serviceaccount:ops:robot"])(
  "the account %j is refused",
  (serviceAccount) => expect(() => rig(watching("Node"), () => {}, { serviceAccount })).toThrow("ops/shell-operator"),
);
