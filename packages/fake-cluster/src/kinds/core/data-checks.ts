import type { Field } from "../../fields/field";
import { dataKeyProblems } from "../shared/field-checks/data-keys";

export const MAX_DATA_SIZE = 1024 * 1024;

/** Checks the keys of a map of data, and gives the size of its values. */
export function checkData(data: Field, encoding: "utf8" | "base64"): number {
  let size = 0;
  for (const key of data.keys) {
    for (const problem of dataKeyProblems(key)) data.key(key).invalid(problem, key);
    size += Buffer.byteLength(data.key(key).text, encoding);
  }
  return size;
}

export function checkFrozen(object: Field, old: Field, ...maps: string[]): void {
  if (!old.at("immutable").isTrue) return;
  for (const path of ["immutable", ...maps]) {
    const [now, before] = [object.at(path), old.at(path)];
    if (!now.sameAs(before)) now.forbidden("field is immutable when `immutable` is set");
  }
}
