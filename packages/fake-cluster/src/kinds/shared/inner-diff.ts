import { marshal } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import { structDiff } from "./field-checks/struct-diff";
import { innerForm } from "./inner-form";

/** The diff of two structs of a `type` in the table of inner forms. */
export function innerDiff(before: Field, after: Field, type: string): string {
  const printed = (field: Field) => JSON.parse(marshal(innerForm(field, type)));
  return structDiff(printed(before), printed(after));
}
