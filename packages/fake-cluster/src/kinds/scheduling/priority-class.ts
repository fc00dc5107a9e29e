import type { Strategy } from "../strategy";

export const priorityClass: Strategy = {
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
