// For the optional fields in which the server tells an empty text from none.
import type { Field } from "../../../fields/field";

export function followsIfSet(field: Field, rule: (text: string) => string[]): void {
  if (field.isSet) field.mustFollow(rule);
}

export function oneOfIfSet(field: Field, ...allowed: string[]): void {
  if (field.isSet) field.mustBeOneOf(...allowed);
}

/** As `sameAs`, but an empty text or object differs from none. */
export function isUnchanged(field: Field, old: Field): boolean {
  return field.isSet === old.isSet && field.sameAs(old) && !gainsEmpty(field, old);
}

/** Losing one further down does not count: decoding drops those that only a fixture can have. */
function gainsEmpty(field: Field, old: Field): boolean {
  if (!old.isSet) return field.isSet && !Array.isArray(field.value);
  const items = old.each();
  return (
    field.keys.some((key) => gainsEmpty(field.key(key), old.key(key))) ||
    field.each().some((item, index) => gainsEmpty(item, items[index] ?? item))
  );
}
