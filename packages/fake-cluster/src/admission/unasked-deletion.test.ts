import { expect, test } from "vitest";
import { namespace, service } from "../fixtures/admission";
import { configMap, ref, widget, widgetDefinition } from "../fixtures/objects";
import { answer, configuration, GUARD, printedWarnings, rules } from "../fixtures/webhooks";
import { FakeCluster } from "../index";

const admissionObject = (kind, spec) => ({
  apiVersion: "admissionregistration.k8s.io/v1",
  kind,
  metadata: { name: "keep" },
  spec,
});
const policy = admissionObject("ValidatingAdmissionPolicy", {
  matchConstraints: { resourceRules: rules },
  validations: [{ expression: "false" }],
});
const binding = (matchResources?) =>
  admissionObject("ValidatingAdmissionPolicyBinding", {
    policyName: "keep",
    validationActions: ["Deny"],
    matchResources,
  });
const labelled = { objectSelector: { matchLabels: { kept: "yes" } } };
const TEAM = { kind: "Namespace", name: "team" };
const team = [namespace("team"), ...["a", "b"].map((name) => configMap(name, { namespace: "team" }))];

async function warningsOfDeleting(target, state) {
  const printed = printedWarnings();
  const cluster = new FakeCluster();
  cluster.seed(state);
  cluster.webhook(GUARD, answer);
  await cluster.client.delete(target);
  expect(cluster.list({ kind: "ConfigMap" })).toEqual([]);
  return printed.filter((message) => message.includes("collectors"));
}

test("each webhook and policy that guards a Namespace's content is warned of once", async () => {
  expect(await warningsOfDeleting(TEAM, [...team, configuration(), policy, binding()])).toEqual([
    expect.stringMatching(/"guard.example.com".*ConfigMap team\/a/),
    expect.stringContaining('ValidatingAdmissionPolicy "keep"'),
  ]);
});

test("so is one that guards a dependent", async () => {
  const owner = { ...configMap("owner", { uid: "1" }), kind: "Secret" };
  const child = configMap("child", {
    ownerReferences: [{ apiVersion: "v1", kind: "Secret", name: "owner", uid: "1" }],
  });
  expect(await warningsOfDeleting(ref("owner", "Secret"), [owner, child, configuration()])).toEqual([
    expect.stringContaining("ConfigMap default/child"),
  ]);
});

test.each([
  ["another operation", [configuration({ rules: [{ ...rules[0], operations: ["CREATE"] }] })]],
  ["other objects", [configuration(labelled), policy, binding(labelled)]],
  ["nothing, for lack of a binding", [policy, configuration(labelled)]],
])("one that is about %s is not", async (_, guards) => {
  expect(await warningsOfDeleting(TEAM, [...team, ...guards])).toEqual([]);
});

test.each([
  [ref("web", "Service"), [service("web"), { ...configMap("web"), kind: "Endpoints" }]],
  [{ kind: "CustomResourceDefinition", name: "widgets.example.com" }, [widgetDefinition(), widget("a")]],
])("what the real server itself deletes with %j passes no admission there either", async (target, state) => {
  const guard = configuration({ rules: [{ ...rules[0], apiGroups: ["*"], resources: ["endpoints", "widgets"] }] });
  expect(await warningsOfDeleting(target, [...state, guard])).toEqual([]);
});
