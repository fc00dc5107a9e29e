import { labelValueProblems, qualifiedNameProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { duplicateInside } from "../inner-form";

export const TAINT_EFFECTS = ["NoSchedule", "PreferNoSchedule", "NoExecute"];

export function checkTaints(taints: Field): void {
  const seen = new Set<string>();
  for (const taint of taints.each()) {
    const [key, value, effect] = [taint.at("key"), taint.at("value"), taint.at("effect")];
    key.mustFollow(qualifiedNameProblems);
    const problems = labelValueProblems(value.text);
    if (problems.length > 0) value.invalid(problems.join(";"));
    if (effect.required()) effect.oneOf(...TAINT_EFFECTS);
    const pair = `${key.text}:${effect.text}`;
    if (seen.has(pair)) duplicateInside(taint, "core.Taint", "taints must be unique by key and effect pair");
    seen.add(pair);
  }
}

/** Equal for two tolerations that differ at most in their seconds. */
export function tolerationIdentity(toleration: Field): string {
  return JSON.stringify(["key", "operator", "value", "effect"].map((key) => toleration.at(key).text));
}
