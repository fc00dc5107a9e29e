import type { Field } from "../../fields/field";

export function usesFeature(object: Field, paths: string[]): boolean {
  return paths.some((path) =>
    object.all(path).some(({ isSet, value }) => (Array.isArray(value) ? value.length > 0 : isSet)),
  );
}

/** Removes the fields of one feature whose gate is off, unless `old` uses any of them. Paths are those of `all`. */
export function dropFeature(draft: Field, old: Field | undefined, ...paths: string[]): void {
  if (old && usesFeature(old, paths)) return;
  for (const path of paths) {
    const dot = path.lastIndexOf(".");
    for (const holder of dot < 0 ? [draft] : draft.all(path.slice(0, dot))) holder.set(path.slice(dot + 1), undefined);
  }
}
