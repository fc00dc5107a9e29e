import type { Json, JsonObject, KubeObject } from "@hookrig/manifests";
import { getOwn, isObject } from "@hookrig/manifests/internal";
import { type FieldError, without } from "../fields/errors";
import { isEmpty } from "../fields/same-meaning";
import { asJson, asObject } from "../json";
import { joinPath } from "../typed/duplicate-keys";
import { followItems } from "./list-items";

/** Each try checks the whole object. Past this many, what is left counts as a change. */
const MOST_TRIES = 500;

type Path = readonly (string | number)[];

/**
 * The fixture with those of a write's additions that mend one of its faults, and the faults that it then has.
 * A real object would have had them all along, so they change no immutable field. Every other addition does.
 */
export function completed(
  old: KubeObject,
  next: KubeObject,
  faults: FieldError[],
  check: (object: KubeObject) => FieldError[],
): { object: KubeObject; faults: FieldError[] } {
  const waiting = new Set(additions(asJson(old), asJson(next), [], new Set(faults.map(({ field }) => field))));
  let whole = { object: old, faults };
  // One addition may call for another, as a selector does for labels.
  for (let before = -1, tries = 0; before !== waiting.size; ) {
    before = waiting.size;
    for (const addition of waiting) {
      if (whole.faults.length === 0 || ++tries > MOST_TRIES) return whole;
      const object = asObject(withValue(asJson(whole.object), addition.path, addition.value) as JsonObject);
      const left = check(object);
      if (without(whole.faults, left).length === 0) continue;
      whole = { object, faults: left };
      waiting.delete(addition);
    }
  }
  return whole;
}

/** The fixture `old`, which has its defaults, with all that a write says where the fixture as `given` says nothing. */
export function filledIn(old: KubeObject, given: KubeObject, next: KubeObject): KubeObject {
  const added = additions(asJson(given), asJson(next), [], new Set());
  return asObject(
    added.reduce<Json>((object, { path, value }) => withValue(object, path, value), asJson(old)) as JsonObject,
  );
}

/** The values that `next` has where `old` has none, or a scalar that is `faulty`, as a default or a zero may be. */
function additions(old: Json | undefined, next: Json, path: Path, faulty: Set<string>): { path: Path; value: Json }[] {
  if (old === next || next === null) return [];
  if (isObject(old) && isObject(next))
    return Object.entries(next).flatMap(([key, value]) => additions(getOwn(old, key), value, [...path, key], faulty));
  if (isEmpty(old) || (typeof old !== "object" && faulty.has(joinPath(path)))) return [{ path, value: next }];
  if (!Array.isArray(old) || !Array.isArray(next)) return [];
  return followItems(old, next).flatMap((to, from) =>
    to === undefined ? [] : additions(old[from], next[to] ?? null, [...path, from], faulty),
  );
}

function withValue(parent: Json | undefined, [step, ...rest]: Path, value: Json): Json {
  if (step === undefined) return value;
  if (Array.isArray(parent)) return parent.with(Number(step), withValue(parent[Number(step)], rest, value));
  const mapping = isObject(parent) ? parent : {};
  return { ...mapping, [step]: withValue(getOwn(mapping, String(step)), rest, value) };
}
