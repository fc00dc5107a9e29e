import { expect, test } from "vitest";
import { backdoor } from "../../backdoor";
import { FakeCluster } from "../../index";

const apiVersion = "admissionregistration.k8s.io/v1";
const resourceRules = [{ apiGroups: [""], apiVersions: ["v1"], operations: ["*"], resources: ["configmaps"] }];

const policy = (spec) => ({
  apiVersion,
  kind: "ValidatingAdmissionPolicy",
  metadata: { name: "p" },
  spec: { matchConstraints: { resourceRules }, validations: [{ expression: "false" }], ...spec },
});
const binding = (spec) => ({
  apiVersion,
  kind: "ValidatingAdmissionPolicyBinding",
  metadata: { name: "b" },
  spec: { policyName: "p", validationActions: ["Deny"], ...spec },
});
const map = (name) => ({ apiVersion: "v1", kind: "ConfigMap", metadata: { name, namespace: "default" } });
const checking = (expression) => ({ validations: [{ expression }] });

function seeded(state, options) {
  const cluster = new FakeCluster(options);
  const told = [];
  backdoor(cluster).server.webhookServices.onUnserved((message) => told.push(message));
  cluster.seed(state);
  return { cluster, told };
}

const verdictOf = (cluster, name = "a") =>
  cluster.client.create(map(name)).then(
    () => "allowed",
    ({ message }) => message.replace(/.*denied request: /s, ""),
  );

test.for([
  ["has none of the defaults", {}, {}, /^failed expression: false$/],
  ["uses a function that only a stored one may", checking("[2, 1, 2].distinct().sort() == [1, 2]"), {}, /^allowed$/],
  [
    "sorts by a key",
    checking("lists.range(3).sortBy(i, -i).slice(0, 2).reverse() == [[1], [2]].flatten()"),
    {},
    /^allowed$/,
  ],
  ["does not compile", checking("1 +"), {}, /^compilation error: compilation failed/, /Correct "1 \+"/],
  ["ignores that it does not", { ...checking("1"), failurePolicy: "Ignore" }, {}, /^allowed$/, /must evaluate to bool/],
  [
    "reads a variable that does not",
    { ...checking("variables.a == 1"), variables: [{ name: "a", expression: "b" }] },
    {},
    /composited variable "a" fails to compile/,
    /undeclared reference to 'b'/,
  ],
  [
    "has a variable that needs itself",
    { ...checking("variables.a == 1"), variables: [{ name: "a", expression: "dyn(variables).a" }] },
    {},
    /needs its own value/,
  ],
  ["has no rules", { matchConstraints: null }, {}, /^allowed$/, /Policy "p" is passed over/],
  ["has no validations", { validations: "none" }, {}, /^allowed$/, /Policy "p" checks nothing/],
  ["is bound with no action", {}, { validationActions: null }, /^allowed$/, /Binding "b" refuses nothing/],
  ["is bound with an unknown action", {}, { validationActions: ["deny"] }, /^allowed$/, /action "deny".*Deny, Warn/],
  [
    "has an unknown operation",
    { matchConstraints: { resourceRules: [{ ...resourceRules[0], operations: ["create"] }] } },
    {},
    /^allowed$/,
    /Policy "p" has the operation "create".*CREATE/,
  ],
  [
    "is bound to absent parameters with no action for that",
    { paramKind: { apiVersion: "v1", kind: "Secret" } },
    { paramRef: { name: "none" } },
    /^allowed$/,
    /parameterNotFoundAction/,
  ],
  [
    "has a malformed selector",
    { matchConstraints: { resourceRules, objectSelector: { matchExpressions: [{ key: "a", operator: "Is" }] } } },
    {},
    /^failed to configure policy/,
  ],
])("a seeded policy that %s", async ([, policySpec, bindingSpec, verdict, warning]) => {
  const { cluster, told } = seeded([policy(policySpec), binding(bindingSpec)]);
  expect(await verdictOf(cluster, "a")).toMatch(verdict);
  expect(await verdictOf(cluster, "b")).toMatch(verdict);
  expect(told).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

const named = (object, metadata) => ({ ...object, metadata });
const uid = "5f0c1d52-7a3e-4b8e-9c41-2d6f0e8a7b13";

test.for([
  ["a policy", [policy()], [/Policy "p" judges nothing, since no binding/]],
  ["a binding", [binding()], [/Binding "b" refuses nothing, since there is no policy "p"/]],
  ["many policies", ["p", "q", "r"].map((name) => named(policy(), { name })), [/"p" judges nothing.* 2 more/]],
  ["a dump", [named(policy(), { name: "q", uid }), named(binding(), { name: "b", uid: uid.replace("5", "6") })], []],
])("the warnings for %s with no counterpart", async ([, state, warnings]) => {
  const { cluster, told } = seeded(state);
  expect([await verdictOf(cluster, "a"), await verdictOf(cluster, "b")]).toEqual(["allowed", "allowed"]);
  expect(told).toEqual(warnings.map((warning) => expect.stringMatching(warning)));
});

test("fixtures ask no policy, and a fork goes its own way", async () => {
  const { cluster } = seeded([policy(), binding(), map("seeded")]);
  expect(await verdictOf(cluster)).toBe("failed expression: false");
  const fork = cluster.fork();
  fork.seed([policy(checking("true")), map("later")]);
  expect([await verdictOf(fork), await verdictOf(cluster)]).toEqual(["allowed", "failed expression: false"]);
  cluster.replace([policy(checking("1 > 2")), binding()]);
  expect(await verdictOf(cluster)).toBe("failed expression: 1 > 2");
  cluster.reset();
  expect(await verdictOf(cluster)).toBe("allowed");
});

test("a cluster with no Namespaces still gives a policy its namespaceObject", async () => {
  const expression = "namespaceObject.metadata.labels['kubernetes.io/metadata.name'] == 'default'";
  const { cluster } = seeded([policy(checking(expression)), binding()], { bare: true });
  expect(await verdictOf(cluster)).toBe("allowed");
});

test("a policy that does not compile can be changed elsewhere, but not given another bad expression", async () => {
  const { cluster } = seeded([policy(checking("1 +"))]);
  const ref = { kind: "ValidatingAdmissionPolicy", name: "p" };
  await cluster.client.patch(ref, { spec: { failurePolicy: "Ignore" } });
  await expect(cluster.client.patch(ref, { spec: checking("2 +") })).rejects.toThrow("compilation failed");
});
