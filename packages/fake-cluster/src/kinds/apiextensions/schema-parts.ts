import type { Field } from "../../fields/field";

/** Every schema in a definition, at any depth. */
export function schemaParts(definition: Field): Field[] {
  const parts = definition.all("spec.versions.*.schema.openAPIV3Schema");
  for (const part of parts) {
    for (const key of part.keys) {
      if (["items", "not", "additionalProperties"].includes(key)) parts.push(part.at(key));
      else if (["allOf", "anyOf", "oneOf", "properties"].includes(key))
        for (const below of part.at(key).all("*")) parts.push(below);
    }
  }
  return parts;
}
