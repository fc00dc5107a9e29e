import { dnsLabelProblems, qualifiedNameProblems } from "@hookrig/kube-client/internal";
import type { JsonObject } from "@hookrig/manifests";
import { checkAmount, compareAmounts } from "./amounts";
import { checkNonNegative, checkPart, requireAll } from "./checks";
import { checkSelector } from "./selector-checks";
import type { Strategy } from "./strategy";

const podDisruptionBudget: Strategy = {
  takesPlainFinalizers: true,
  validate(object) {
    const spec = object.at("spec");
    const shares = [spec.at("minAvailable"), spec.at("maxUnavailable")];
    if (shares.every((share) => share.exists)) spec.invalid("minAvailable and maxUnavailable cannot be both set");
    for (const share of shares) checkPart(share);
    checkSelector(spec.at("selector"));
    spec.at("unhealthyPodEvictionPolicy").oneOf("AlwaysAllow", "IfHealthyBudget");
  },
  validateStatus(object) {
    for (const condition of object.each("status.conditions")) {
      condition.at("status").mustBeOneOf("False", "True", "Unknown");
      requireAll(condition, "lastTransitionTime", "reason");
    }
    checkNonNegative(object.at("status"), "disruptionsAllowed", "currentHealthy", "desiredHealthy", "expectedPods");
  },
};

const priorityClass: Strategy = {
  defaults: (draft) => void draft.fill({ preemptionPolicy: "PreemptLowerPriority" }),
  validate(object) {
    object.at("preemptionPolicy").oneOf("PreemptLowerPriority", "Never");
    const name = object.at("metadata.name");
    if (name.text === "system-node-critical" || name.text === "system-cluster-critical") return;
    if (name.text.startsWith("system-")) {
      name.forbidden(
        `priority class names with 'system-' prefix are reserved for system use only. error: ${name.text} is not a known system priority class`,
      );
    } else if ((object.at("value").number ?? 0) > 1e9)
      object.at("value").forbidden("maximum allowed value of a user defined priority is 1000000000");
  },
  validateUpdate(object, old) {
    if (!object.at("value").sameAs(old.at("value"))) object.at("value").forbidden("may not be changed in an update.");
    object.immutable(old, "preemptionPolicy");
  },
  generationFollows: [],
};

const limitRange: Strategy = {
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
  validate(object) {
    for (const limit of object.each("spec.limits")) {
      limit.at("type").mustFollow(qualifiedNameProblems);
      for (const name of limit.at("min").keys) {
        const [least, most] = [limit.at("min").key(name), limit.at("max").key(name)];
        if (compareAmounts(least, most) > 0)
          least.invalid(`min value ${least.text} is greater than max value ${most.text}`);
      }
    }
  },
};

const QUOTA_NAMES =
  /\/|^(requests\.)?hugepages-|^((requests|limits)\.)?(cpu|memory|ephemeral-storage)$|^(requests\.storage|pods|resourcequotas|replicationcontrollers|secrets|configmaps|persistentvolumeclaims|services(\.(nodeports|loadbalancers))?)$/;

const resourceQuota: Strategy = {
  validate(object) {
    const hard = object.at("spec.hard");
    for (const name of hard.keys) {
      if (!QUOTA_NAMES.test(name)) hard.key(name).invalid("must be a standard resource for quota", name);
      checkAmount(hard.key(name));
    }
  },
  validateUpdate: (object, old) => object.immutable(old, "spec.scopes"),
};

const runtimeClass: Strategy = {
  takesPlainFinalizers: true,
  validate: (object) => object.at("handler").mustFollow(dnsLabelProblems),
  validateUpdate: (object, old) => object.immutable(old, "handler"),
};

const lease: Strategy = {
  takesPlainFinalizers: true,
  validate(object) {
    object.at("spec.leaseDurationSeconds").positive();
    object.at("spec.leaseTransitions").atLeast(0);
  },
};

const certificateSigningRequest: Strategy = {
  validate: (object) => requireAll(object.at("spec"), "request", "signerName", "usages"),
  onUpdate: (draft, old) => void draft.set("spec", old.at("spec").value),
  parts: {
    approval: {
      take: (draft, written) => void draft.ensure("status").set("conditions", written.at("status.conditions").value),
    },
  },
};

export const policiesKinds = {
  CertificateSigningRequest: certificateSigningRequest,
  Lease: lease,
  LimitRange: limitRange,
  PodDisruptionBudget: podDisruptionBudget,
  PriorityClass: priorityClass,
  ResourceQuota: resourceQuota,
  RuntimeClass: runtimeClass,
};
