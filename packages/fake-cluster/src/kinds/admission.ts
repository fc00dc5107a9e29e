import { subdomainProblems } from "@hookrig/kube-client/internal";
import { requireAll } from "./checks";
import type { Field } from "./field";
import { checkSelector } from "./selector-checks";
import { type Strategy, USER_METADATA } from "./strategy";

/** For a webhook, and for what a policy or its binding matches. */
function defaultMatching(match: Field): void {
  match.fill({ matchPolicy: "Equivalent", namespaceSelector: {}, objectSelector: {} });
  for (const key of ["rules", "resourceRules", "excludeResourceRules"])
    for (const rule of match.each(key)) rule.fill({ scope: "*" });
}

function checkWebhook(webhook: Field): void {
  const [name, client] = [webhook.at("name"), webhook.at("clientConfig")];
  if (name.required()) {
    name.follows(subdomainProblems);
    if (name.text.split(".").length < 3)
      name.invalid("should be a domain with at least three segments separated by dots");
  }
  for (const rule of webhook.each("rules")) {
    requireAll(rule, "operations", "apiGroups", "apiVersions", "resources");
    for (const operation of rule.each("operations")) operation.oneOf("*", "CONNECT", "CREATE", "DELETE", "UPDATE");
  }
  webhook.at("failurePolicy").oneOf("Fail", "Ignore");
  if (webhook.at("sideEffects").required("must specify one of None, NoneOnDryRun"))
    webhook.at("sideEffects").oneOf("None", "NoneOnDryRun");
  webhook.at("timeoutSeconds").between(1, 30);
  for (const key of ["namespaceSelector", "objectSelector"]) checkSelector(webhook.at(key));
  const versions = webhook.at("admissionReviewVersions");
  if (
    versions.required("must specify one of v1, v1beta1") &&
    !versions.each().some(({ text }) => text === "v1" || text === "v1beta1")
  ) {
    versions.invalid("must include at least one of v1, v1beta1");
  }
  if (client.at("url").exists === client.at("service").exists)
    client.missing("exactly one of url or service is required");
  if (!client.at("service").exists) return;
  // The server reports each of the two under the other's name.
  client.at("service.name").as(`${client.path}.service.namespace`).required();
  client.at("service.namespace").as(`${client.path}.service.name`).required();
}

const webhookConfiguration: Strategy = {
  takesPlainFinalizers: true,
  defaults(draft) {
    for (const webhook of draft.each("webhooks")) {
      defaultMatching(webhook.fill({ failurePolicy: "Fail", timeoutSeconds: 10 }));
      if (draft.at("kind").text.startsWith("Mutating")) webhook.fill({ reinvocationPolicy: "Never" });
      webhook.at("clientConfig.service").fill({ port: 443 });
    }
  },
  validate(object) {
    for (const webhook of object.each("webhooks")) checkWebhook(webhook);
  },
};

const admissionPolicy: Strategy = {
  takesPlainFinalizers: true,
  defaults: (draft) => defaultMatching(draft.ensure("spec").fill({ failurePolicy: "Fail" }).at("matchConstraints")),
  validate(object) {
    object.at("spec.matchConstraints").required();
    const lists = [object.at("spec.validations"), object.at("spec.auditAnnotations")];
    if (lists.every(({ isEmpty }) => isEmpty))
      for (const list of lists) list.missing("validations or auditAnnotations must contain at least one item");
  },
  statusIgnores: USER_METADATA,
};

const admissionPolicyBinding: Strategy = {
  takesPlainFinalizers: true,
  defaults: (draft) => defaultMatching(draft.at("spec.matchResources")),
  validate(object) {
    object.at("spec.policyName").required();
    object.at("spec.validationActions").required("at least one validation action is required");
  },
};

const apiService: Strategy = {
  takesPlainFinalizers: true,
  defaults: (draft) => void draft.at("spec.service").fill({ port: 443 }),
};

export const admissionKinds = {
  APIService: apiService,
  MutatingWebhookConfiguration: webhookConfiguration,
  ValidatingAdmissionPolicy: admissionPolicy,
  ValidatingAdmissionPolicyBinding: admissionPolicyBinding,
  ValidatingWebhookConfiguration: webhookConfiguration,
};
