import { labelValueProblems, qualifiedNameProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { reportDuplicate } from "./shown";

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
    if (seen.has(pair)) {
      const shown = {
        Key: key.text,
        Value: value.text,
        Effect: effect.text,
        TimeAdded: taint.at("timeAdded").value ?? null,
      };
      reportDuplicate(taint, shown, "taints must be unique by key and effect pair");
    }
    seen.add(pair);
  }
}
