import { subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { hasEmptyList } from "../shared/empty-lists";
import { oneOfIfSet } from "../shared/field-checks/pointers";
import { checkSelector } from "../shared/field-checks/selectors";
import { checkClientConfig, checkReviewVersions } from "../shared/webhook-clients";
import type { Strategy } from "../strategy";
import { checkMatchConditions } from "./match-conditions";
import { checkRule, defaultMatching } from "./matching";

function checkName(name: Field): void {
  if (!name.required()) return;
  const problems = subdomainProblems(name.text);
  if (problems.length > 0) name.invalid(problems.join(","));
  else if (name.text.split(".").length < 3)
    name.invalid("should be a domain with at least three segments separated by dots");
}

function checkWebhook(webhook: Field): void {
  checkName(webhook.at("name"));
  for (const rule of webhook.each("rules")) checkRule(rule);
  oneOfIfSet(webhook.at("failurePolicy"), "Fail", "Ignore");
  oneOfIfSet(webhook.at("matchPolicy"), "Equivalent", "Exact");
  const [sideEffects, timeout] = [webhook.at("sideEffects"), webhook.at("timeoutSeconds")];
  if (!sideEffects.isSet) sideEffects.missing("must specify one of None, NoneOnDryRun");
  oneOfIfSet(sideEffects, "None", "NoneOnDryRun");
  const { number: seconds = 1 } = timeout;
  if (seconds < 1 || seconds > 30) timeout.invalid("the timeout value must be between 1 and 30 seconds");
  checkSelector(webhook.at("namespaceSelector"));
  checkSelector(webhook.at("objectSelector"));
  oneOfIfSet(webhook.at("reinvocationPolicy"), "IfNeeded", "Never");
  checkClientConfig(webhook.at("clientConfig"));
  checkMatchConditions(webhook.at("matchConditions"), false);
  const versions = webhook.at("admissionReviewVersions");
  if (versions.required("must specify one of v1, v1beta1")) checkReviewVersions(versions);
}

// What the server forgives in an update, only an older server could have stored. Here that is a fixture.
export const webhookConfiguration: Strategy = {
  takesPlainFinalizers: true,
  defaults(draft) {
    for (const webhook of draft.each("webhooks")) {
      webhook.fillUnset({ failurePolicy: "Fail", timeoutSeconds: 10 });
      defaultMatching(webhook);
      if (draft.at("kind").text.startsWith("Mutating")) webhook.fillUnset({ reinvocationPolicy: "Never" });
      webhook.at("clientConfig.service").fill({ port: 443 });
    }
  },
  countsAsChange: (sent, old) => hasEmptyList(sent.at("webhooks")) && !hasEmptyList(old.at("webhooks")),
  validate(object) {
    const names = new Set();
    for (const webhook of object.each("webhooks")) {
      checkWebhook(webhook);
      webhook.at("name").unique(names);
    }
  },
};
