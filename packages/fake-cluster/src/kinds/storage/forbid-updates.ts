import type { Field } from "../../fields/field";

export function forbidUpdates(object: Field, old: Field, ...keys: string[]): void {
  for (const key of keys) {
    if (!object.at(key).sameAs(old.at(key))) object.at(key).forbidden(`updates to ${key} are forbidden.`);
  }
}
