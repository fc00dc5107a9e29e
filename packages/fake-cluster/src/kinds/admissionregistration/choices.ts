import type { JsonObject } from "@hookrig/manifests";
import type { Field } from "../../fields/field";

// The choices of this group are pointers in Go, so an empty text is a value: it gets no default, and is refused.

export const isGiven = ({ value }: Field) => value !== undefined && value !== null;

export function fillUnset(object: Field, defaults: JsonObject): void {
  for (const [key, value] of Object.entries(defaults)) if (!isGiven(object.at(key))) object.set(key, value);
}

export function checkChoice(choice: Field, ...allowed: string[]): void {
  if (isGiven(choice)) choice.mustBeOneOf(...allowed);
}
