import type { JsonObject } from "@hookrig/manifests";
import { showDuration } from "./age";
import {
  age,
  type Column,
  type ColumnsByKind,
  column,
  count,
  length,
  NONE,
  nameColumn,
  text,
  UNSET,
  wide,
} from "./column";
import { at, conditionOf, listAt, numberAt, textAt } from "./read";

/** The kinds that say who may do what, and which requests get in. */
export const ACCESS_COLUMNS: ColumnsByKind = {
  ServiceAccount: () => [nameColumn(), length("Secrets", "secrets", "string"), age()],
  "RoleBinding.rbac.authorization.k8s.io": bindingColumns,
  "ClusterRoleBinding.rbac.authorization.k8s.io": bindingColumns,
  "CertificateSigningRequest.certificates.k8s.io": () => [
    nameColumn(),
    age(),
    text("SignerName", "spec.signerName", NONE),
    text("Requestor", "spec.username"),
    column("RequestedDuration", (request) => {
      const seconds = numberAt(request, "spec.expirationSeconds");
      return seconds ? showDuration(seconds * 1000) : NONE;
    }),
    column("Condition", signingCondition),
  ],
  "MutatingWebhookConfiguration.admissionregistration.k8s.io": webhookColumns,
  "ValidatingWebhookConfiguration.admissionregistration.k8s.io": webhookColumns,
  "ValidatingAdmissionPolicy.admissionregistration.k8s.io": () => [
    nameColumn(),
    length("Validations", "spec.validations"),
    column("ParamKind", (policy) => {
      const kind = at(policy, "spec.paramKind");
      return kind ? `${textAt(kind, "apiVersion")}/${textAt(kind, "kind")}` : UNSET;
    }),
    age(),
  ],
  "ValidatingAdmissionPolicyBinding.admissionregistration.k8s.io": () => [
    nameColumn(),
    text("PolicyName", "spec.policyName"),
    column("ParamRef", parameterReference),
    age(),
  ],
  "FlowSchema.flowcontrol.apiserver.k8s.io": () => [
    nameColumn(),
    text("PriorityLevel", "spec.priorityLevelConfiguration.name"),
    count("MatchingPrecedence", "spec.matchingPrecedence", "string"),
    text("DistinguisherMethod", "spec.distinguisherMethod.type", NONE),
    age(),
    column("MissingPL", (schema) => textAt(conditionOf(schema, "Dangling"), "status") || "?"),
  ],
  "PriorityLevelConfiguration.flowcontrol.apiserver.k8s.io": () => [
    nameColumn(),
    text("Type", "spec.type"),
    limit("NominalConcurrencyShares", "nominalConcurrencyShares"),
    limit("Queues", "limitResponse.queuing.queues"),
    limit("HandSize", "limitResponse.queuing.handSize"),
    limit("QueueLengthLimit", "limitResponse.queuing.queueLengthLimit"),
    age(),
  ],
};

function webhookColumns(): Column[] {
  return [nameColumn(), length("Webhooks", "webhooks"), age()];
}

function bindingColumns(): Column[] {
  return [
    nameColumn(),
    column("Role", (binding) => `${textAt(binding, "roleRef.kind")}/${textAt(binding, "roleRef.name")}`),
    age(),
    ...wide(subjects("User"), subjects("Group"), subjects("ServiceAccount")),
  ];
}

function subjects(kind: string): Column {
  return column(`${kind}s`, (binding) =>
    listAt(binding, "subjects")
      .filter((subject) => at(subject, "kind") === kind)
      .map(
        (subject) => `${kind === "ServiceAccount" ? `${textAt(subject, "namespace")}/` : ""}${textAt(subject, "name")}`,
      )
      .join(", "),
  );
}

function signingCondition(request: JsonObject): string {
  const verdict = ["Denied", "Approved"].find((type) => conditionOf(request, type)) ?? "Pending";
  return `${verdict}${conditionOf(request, "Failed") ? ",Failed" : ""}${textAt(request, "status.certificate") && ",Issued"}`;
}

function parameterReference(binding: JsonObject): string {
  const reference = at(binding, "spec.paramRef");
  const name = textAt(reference, "name");
  if (name) return `${textAt(reference, "namespace") || "*"}/${name}`;
  const selector = at(reference, "selector");
  return selector ? JSON.stringify(selector) : UNSET;
}

function limit(name: string, path: string): Column {
  return column(name, (level) => at(level, `spec.limited.${path}`) ?? NONE);
}
