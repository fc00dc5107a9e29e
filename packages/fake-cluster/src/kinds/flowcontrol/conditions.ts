import { duplicate } from "../../fields/errors";
import type { Field } from "../../fields/field";

export function checkConditionTypes(object: Field): void {
  const seen = new Set<string>();
  for (const type of object.all("status.conditions.*.type")) {
    if (seen.has(type.text)) type.report(duplicate(type.path, type.text));
    seen.add(type.text);
    type.required();
  }
}
