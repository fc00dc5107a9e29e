import type { Field } from "../../fields/field";

/** These schemas and all below them, at any depth. */
export function schemaParts(roots: Field[]): Field[] {
  const parts = [...roots];
  for (const part of parts) {
    for (const key of part.keys) {
      if (["items", "not", "additionalProperties"].includes(key)) parts.push(part.at(key));
      else if (["allOf", "anyOf", "oneOf", "properties"].includes(key))
        for (const below of part.at(key).all("*")) parts.push(below);
    }
  }
  return parts;
}
