// For the optional fields in which the server tells an empty text from none.
import type { Field } from "../../../fields/field";

export function followsIfSet(field: Field, rule: (text: string) => string[]): void {
  if (field.isSet) field.mustFollow(rule);
}

export function oneOfIfSet(field: Field, ...allowed: string[]): void {
  if (field.isSet) field.mustBeOneOf(...allowed);
}
