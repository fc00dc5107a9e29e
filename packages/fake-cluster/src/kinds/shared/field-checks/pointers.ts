// For the optional fields in which the server tells an empty text from none.
import type { Field } from "../../../fields/field";

export function followsIfSet(field: Field, rule: (text: string) => string[]): void {
  if (field.isSet) field.mustFollow(rule);
}

export function oneOfIfSet(field: Field, ...allowed: string[]): void {
  if (field.isSet) field.mustBeOneOf(...allowed);
}

/** As `sameAs`, but an empty text or object differs from none. */
export const isUnchanged = (field: Field, old: Field) => field.isSet === old.isSet && field.sameAs(old);

/** For maps, in which `sameAs` overlooks a key whose value is empty. */
export function haveSameKeys(map: Field, old: Field): boolean {
  return map.keys.length === old.keys.length && map.keys.every((key) => old.key(key).value !== undefined);
}
