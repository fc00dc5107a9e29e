import type { Json } from "@hookrig/manifests";
import { clone, getOwn, InputError, isObject, setOwn } from "@hookrig/manifests/internal";
import type { Schema } from "../validation/schema";

/** References can multiply a few lines of defaults without end. */
const MAX_DEFAULTS = 1_000_000;

/** Fills in missing keys, in place. Only `properties` and `items` lead further down, and null stays null. */
export function fillDefaults(values: Json, root: Schema): void {
  let filled = 0;
  function fill(value: Json | undefined, { items, properties }: Schema): void {
    if (Array.isArray(value) && items) for (const item of value) fill(item, items);
    if (!isObject(value) || !properties) return;
    for (const [key, property] of properties) {
      if (property.default !== undefined && !Object.hasOwn(value, key)) {
        if (++filled > MAX_DEFAULTS)
          throw new InputError(`The schema gives more than the limit of ${MAX_DEFAULTS} defaults.`);
        setOwn(value, key, clone(property.default));
      }
      fill(getOwn(value, key), property);
    }
  }
  fill(values, root);
}
