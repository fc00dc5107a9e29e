import type { Json } from "@hookrig/manifests";
import { getOwn, isObject } from "@hookrig/manifests/internal";
import { type FieldError, invalid } from "../fields/errors";
import type { ScalePaths } from "../registry/resource";
import { goPrint, goTypeOf } from "../typed/go-text";

const MOST_REPLICAS = 0x7fffffff;

/** The fields of a custom object that `/scale` shows must fit a Scale. */
export function scaleFieldErrors(object: Json, { replicas, statusReplicas, selector }: ScalePaths): FieldError[] {
  const errors: FieldError[] = [];

  /** The value at `path`, if it has the type of `zero`. A value of another type is reported. */
  function read(path: string, zero: 0 | ""): Json | undefined {
    const refuse = (found: Json, expected: string) => {
      const detail = `.${path} accessor error: ${goPrint(found)} is of the type ${goTypeOf(found)}, expected ${expected}`;
      return void errors.push(invalid(`.${path}`, zero, detail));
    };
    let value: Json | undefined = object;
    for (const key of path.split(".")) {
      if (value === undefined || value === null) return undefined;
      if (!isObject(value)) return refuse(value, "map[string]interface{}");
      value = getOwn(value, key);
    }
    return value === undefined || goTypeOf(value) === goTypeOf(zero) ? value : refuse(value, goTypeOf(zero));
  }

  for (const path of [replicas, statusReplicas]) {
    const count = Number(read(path, 0) ?? 0);
    if (count < 0) errors.push(invalid(`.${path}`, count, "should be a non-negative integer"));
    if (count > MOST_REPLICAS)
      errors.push(invalid(`.${path}`, count, `should be less than or equal to ${MOST_REPLICAS}`));
  }
  if (selector) read(selector, "");
  return errors;
}
