import type { Field } from "../../fields/field";
import type { Strategy } from "../strategy";

const SYSTEM_VALUES = new Map([
  ["system-node-critical", 2_000_001_000],
  ["system-cluster-critical", 2_000_000_000],
]);

function systemClassProblem(object: Field): string | undefined {
  const { text: name } = object.at("metadata.name");
  const value = SYSTEM_VALUES.get(name);
  if (value === undefined) return `${name} is not a known system priority class`;
  if (object.at("value").number !== value) return `value of ${name} PriorityClass must be ${value}`;
  return object.at("globalDefault").isTrue ? `globalDefault of ${name} PriorityClass must be false` : undefined;
}

export const priorityClass: Strategy = {
  defaults: (draft) => void draft.fillUnset({ preemptionPolicy: "PreemptLowerPriority" }),
  validateCreate(object) {
    const [name, value, policy] = [object.at("metadata.name"), object.at("value"), object.at("preemptionPolicy")];
    if (name.text.startsWith("system-")) {
      const problem = systemClassProblem(object);
      if (problem)
        name.forbidden(
          `priority class names with 'system-' prefix are reserved for system use only. error: ${problem}`,
        );
    } else if ((value.number ?? 0) > 1e9)
      value.forbidden("maximum allowed value of a user defined priority is 1000000000");
    if (policy.required()) policy.oneOf("PreemptLowerPriority", "Never");
  },
  validateUpdate(object, old) {
    if (!object.at("value").sameAs(old.at("value"))) object.at("value").forbidden("may not be changed in an update.");
    object.immutable(old, "preemptionPolicy");
  },
  whyUndeletable: (name) =>
    SYSTEM_VALUES.has(name) ? "this is a system priority class and cannot be deleted" : undefined,
  generationFollows: [],
};
