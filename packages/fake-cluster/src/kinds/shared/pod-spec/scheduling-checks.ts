import { labelValueProblems, qualifiedNameProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { checkDistinct } from "../field-checks/basic";
import { TAINT_EFFECTS } from "../field-checks/taints";

export function checkSchedulingGates(spec: Field): void {
  const names = new Set<string>();
  for (const gate of spec.each("schedulingGates")) {
    const name = gate.at("name").as(gate.path);
    name.mustFollow(qualifiedNameProblems);
    checkDistinct(name, names);
  }
}

export function checkTolerations(tolerations: Field): void {
  for (const toleration of tolerations.each()) {
    const [key, operator, effect] = [toleration.at("key"), toleration.at("operator"), toleration.at("effect")];
    key.follows(qualifiedNameProblems);
    if (!key.exists && operator.text !== "Exists")
      operator.invalid('operator must be Exists when `key` is empty, which means "match all values and all keys"');
    if (toleration.at("tolerationSeconds").exists && effect.text !== "NoExecute")
      effect.invalid("effect must be 'NoExecute' when `tolerationSeconds` is set");
    // The server reports the value's faults at the operator.
    const value = toleration.at("value").as(operator.path);
    if (operator.text === "Exists") {
      if (value.exists) value.invalid("value must be empty when `operator` is 'Exists'");
    } else if (operator.text === "Equal" || !operator.exists) {
      const problems = labelValueProblems(value.text);
      if (problems.length > 0) value.invalid(problems.join(";"));
    } else operator.oneOf("Equal", "Exists");
    effect.oneOf(...TAINT_EFFECTS);
  }
}
