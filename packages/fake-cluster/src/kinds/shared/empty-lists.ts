import type { Field } from "../../fields/field";

/**
 * Whether this is, or holds, an empty list or `matchLabels`, outside the path `defaulted`. For a few kinds the server
 * tells those from none when it compares, but not when it stores, so each write of one moves the generation.
 */
export function hasEmptyList(field: Field, defaulted?: string): boolean {
  if (field.path === defaulted) return false;
  if (field.isEmpty) return Array.isArray(field.value) || field.path.endsWith(".matchLabels");
  return [...field.members().map(([, member]) => member), ...field.each()].some((part) =>
    hasEmptyList(part, defaulted),
  );
}
