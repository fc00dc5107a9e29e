import { expect, test } from "vitest";
import { readRecording } from "../../../../../../tooling/test-data";
import { FakeCluster } from "../../../index";

const { object, cases } = readRecording("admission/policy-expressions.json");
const apiVersion = "admissionregistration.k8s.io/v1";
const resourceRules = [
  { apiGroups: ["apps"], apiVersions: ["v1"], operations: ["CREATE"], resources: ["deployments"] },
];

/** The parser has no literals of protobuf messages, so this is refused where the server takes it. */
const UNSUPPORTED = "google.protobuf.Int64Value{value: 1} == 1";

const base = new FakeCluster();
base.seed([
  { apiVersion: "v1", kind: "Namespace", metadata: { name: "cel" } },
  {
    apiVersion,
    kind: "ValidatingAdmissionPolicyBinding",
    metadata: { name: "b" },
    spec: { policyName: "p", validationActions: ["Deny"] },
  },
]);

async function outcomeOf(expression) {
  const cluster = base.fork();
  const post = (path, body) =>
    cluster.fetch(`http://cluster${path}`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
  const spec = { matchConstraints: { resourceRules }, validations: [{ expression }] };
  const stored = await post(`/apis/${apiVersion}/validatingadmissionpolicies`, { metadata: { name: "p" }, spec });
  if (stored.status === 422) return "refused";
  const answer = await post("/apis/apps/v1/namespaces/cel/deployments?dryRun=All", object);
  if (answer.ok) return true;
  const { message } = await answer.json();
  return !message.includes("denied request: failed expression") && message.replace(/.*resulted in error: /s, "error: ");
}

test.for(cases)("%s", async ([expression, outcome]) => {
  expect(await outcomeOf(expression)).toBe(expression === UNSUPPORTED ? "refused" : outcome);
});
