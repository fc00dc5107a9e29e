import { subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { requireAll } from "../shared/field-checks/basic";
import { checkSelector } from "../shared/field-checks/selectors";
import type { Strategy } from "../strategy";
import { defaultMatching } from "./matching";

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

export const webhookConfiguration: Strategy = {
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
