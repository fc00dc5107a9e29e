import type { Json, JsonObject, KubeObject } from "@hookrig/manifests";
import { deepEqual, getOwn, isObject, setOwn } from "@hookrig/manifests/internal";
import { asJson, asObject } from "../json";
import { originsOfItems } from "./list-items";

interface Sides<T> {
  /** The fixture as it is stored, and with its defaults. */
  given: T;
  old: T;
  /** What the client wrote, and that with the defaults which follow from it. */
  written: T;
  fresh: T;
}

/**
 * A real object holds its defaults, so they outlast a change of what they followed from, as a pull policy outlasts
 * its image. This gives `next` those of the fixture. A merge patch replaces a list, and so keeps none `inLists`.
 */
export function withKeptDefaults(next: KubeObject, sides: Sides<KubeObject>, inLists: boolean): KubeObject {
  const keep = (value: Json | undefined, { given, old, written, fresh }: Sides<Json | undefined>): Json | undefined => {
    // A value that is not the fresh default comes from admission.
    if (given === undefined && written === undefined) return deepEqual(value, fresh) ? (old ?? value) : value;
    if (isObject(value) && isObject(old)) {
      const object: JsonObject = { ...value };
      for (const key of Object.keys(old)) {
        const of = (parent: Json | undefined) => (isObject(parent) ? getOwn(parent, key) : undefined);
        const kept = keep(of(value), { given: of(given), old: of(old), written: of(written), fresh: of(fresh) });
        if (kept !== undefined) setOwn(object, key, kept);
      }
      return object;
    }
    if (!inLists || !Array.isArray(value) || !Array.isArray(given) || !Array.isArray(written)) return value;
    const at = (list: Json | undefined, index: number) => (Array.isArray(list) ? list[index] : undefined);
    const origins = originsOfItems(given, written);
    return value.map((item, to) => {
      const from = origins.get(to);
      if (from === undefined) return item;
      return keep(item, { given: given[from], old: at(old, from), written: written[to], fresh: at(fresh, to) }) ?? item;
    });
  };
  const { given, old, written, fresh } = sides;
  const all = { given: asJson(given), old: asJson(old), written: asJson(written), fresh: asJson(fresh) };
  return asObject(keep(asJson(next), all) as JsonObject);
}
