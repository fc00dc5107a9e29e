import type { Field } from "../../fields/field";
import { checkDistinct } from "../shared/field-checks/basic";

export function checkConditionTypes(object: Field): void {
  const seen = new Set<string>();
  for (const type of object.all("status.conditions.*.type")) {
    checkDistinct(type, seen);
    type.required();
  }
}
