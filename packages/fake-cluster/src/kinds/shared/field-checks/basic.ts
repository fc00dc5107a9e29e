import { duplicate } from "../../../fields/errors";
import type { Field } from "../../../fields/field";

export function checkNonNegative(parent: Field, ...keys: string[]): void {
  for (const key of keys) parent.at(key).atLeast(0);
}

export function requireAll(parent: Field, ...keys: string[]): void {
  if (parent.exists) for (const key of keys) parent.at(key).required();
}

export function requireThat(field: Field, rule: (text: string) => string[]): void {
  if (field.required()) field.follows(rule);
}

/** Whether a check finds fault with a field. Nothing is reported. */
export function fails(field: Field, check: (field: Field) => void): boolean {
  const before = field.errors.length;
  check(field);
  return field.errors.splice(before).length > 0;
}

export const textsOf = (list: Field) => list.each().map(({ text }) => text);

/** As `unique`, but an empty text counts too. Whether the text is new. */
export function checkDistinct(field: Field, seen: Set<string>): boolean {
  const isNew = !seen.has(field.text);
  if (!isNew) field.report(duplicate(field.path, field.text));
  seen.add(field.text);
  return isNew;
}

/** As `atMostItems`, where the server does not look into a list that is too long. */
export function fitsIn(list: Field, most: number): boolean {
  list.atMostItems(most);
  return !Array.isArray(list.value) || list.value.length <= most;
}
