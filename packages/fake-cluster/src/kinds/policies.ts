import type { JsonObject } from "@hookrig/core";
import { checkSelector, checkShare, requireAll } from "./checks";
import type { Strategy } from "./strategy";

export const podDisruptionBudget: Strategy = {
  validate(object) {
    const spec = object.at("spec");
    const shares = [spec.at("minAvailable"), spec.at("maxUnavailable")];
    if (shares.every((share) => share.exists)) spec.invalid("minAvailable and maxUnavailable cannot be both set");
    for (const share of shares) checkShare(share);
    checkSelector(spec.at("selector"));
  },
};

export const priorityClass: Strategy = {
  defaults: (draft) => void draft.fill({ preemptionPolicy: "PreemptLowerPriority" }),
  validate(object) {
    if (object.at("metadata.name").text.startsWith("system-") || (object.at("value").number ?? 0) <= 1e9) return;
    object.at("value").forbidden("maximum allowed value of a user defined priority is 1000000000");
  },
  validateUpdate(object, old) {
    if (!object.at("value").sameAs(old.at("value"))) object.at("value").forbidden("may not be changed in an update.");
    object.immutable(old, "preemptionPolicy");
  },
  generationFollows: [],
};

export const limitRange: Strategy = {
  defaults(draft) {
    for (const limit of draft.each("spec.limits").filter((one) => one.at("type").text === "Container")) {
      for (const [to, from] of [
        ["default", "max"],
        ["defaultRequest", "default"],
        ["defaultRequest", "min"],
      ] as const) {
        if (limit.at(from).keys.length > 0) limit.ensure(to).fill(limit.at(from).value as JsonObject);
      }
    }
  },
};

export const lease: Strategy = {
  validate(object) {
    const duration = object.at("spec.leaseDurationSeconds");
    if ((duration.number ?? 1) <= 0) duration.invalid("must be greater than 0");
    object.at("spec.leaseTransitions").atLeast(0);
  },
};

export const webhookConfiguration: Strategy = {
  defaults(draft) {
    for (const webhook of draft.each("webhooks")) {
      webhook.fill({
        failurePolicy: "Fail",
        matchPolicy: "Equivalent",
        namespaceSelector: {},
        objectSelector: {},
        timeoutSeconds: 10,
      });
      if (draft.at("kind").text.startsWith("Mutating")) webhook.fill({ reinvocationPolicy: "Never" });
      webhook.at("clientConfig.service").fill({ port: 443 });
      for (const rule of webhook.each("rules")) rule.fill({ scope: "*" });
    }
  },
  validate(object) {
    for (const webhook of object.each("webhooks")) {
      const [name, client] = [webhook.at("name"), webhook.at("clientConfig")];
      requireAll(webhook, "name", "sideEffects", "admissionReviewVersions");
      if (name.exists && name.text.split(".").length < 3)
        name.invalid("should be a domain with at least three segments separated by dots");
      webhook.at("sideEffects").oneOf("None", "NoneOnDryRun");
      webhook.at("failurePolicy").oneOf("Fail", "Ignore");
      webhook.at("timeoutSeconds").between(1, 30);
      if (client.at("url").exists === client.at("service").exists)
        client.missing("exactly one of url or service is required");
    }
  },
};

export const certificateSigningRequest: Strategy = {
  validate: (object) => requireAll(object.at("spec"), "request", "signerName", "usages"),
  onUpdate: (draft, old) => void draft.set("spec", old.at("spec").value),
  parts: {
    approval: {
      take: (draft, written) => void draft.ensure("status").set("conditions", written.at("status.conditions").value),
    },
  },
};
