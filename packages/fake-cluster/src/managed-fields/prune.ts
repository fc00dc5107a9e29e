import type { Json, JsonObject } from "@hookrig/manifests";
import { getOwn, setOwn } from "@hookrig/manifests/internal";
import { isEmpty, type Shape, shapeUnder, UNTYPED } from "../typed/shape";
import { type Fields, isMember } from "./field-set";
import { isGranularObject, isKeyedList, itemStep } from "./steps";

/**
 * Removes what the applier had claimed (`previous`) and nobody claims now (`owned`), with the defaults inside it.
 * A container that this empties becomes null, as on the real server.
 */
export function pruneAbandoned(value: Json, shape: Shape, previous: Fields, owned: Fields | undefined): Json {
  if (isGranularObject(value, shape)) return pruneObject(value, shape, previous, owned);
  if (!isKeyedList(value, shape)) return value;
  const items = value.flatMap((item) => {
    const step = itemStep(item, shape);
    const kept = pruneChild(item, shape.element ?? UNTYPED, previous[step], owned?.[step], false);
    return kept === undefined ? [] : [kept];
  });
  if (items.length === value.length && items.every((item, i) => item === value[i])) return value;
  return items.length > 0 ? items : null;
}

function pruneObject(object: JsonObject, shape: Shape, previous: Fields, owned: Fields | undefined): Json {
  let result = object;
  for (const step in previous) {
    const key = step.slice(2);
    const member = step.startsWith("f:") ? getOwn(object, key) : undefined;
    if (member === undefined) continue;
    const kept = pruneChild(member, shapeUnder(shape, key), previous[step], owned?.[step], shape.fields().has(key));
    if (kept === member) continue;
    if (result === object) result = { ...object };
    if (kept === undefined) delete result[key];
    else setOwn(result, key, kept);
  }
  return result !== object && isEmpty(result) ? null : result;
}

/** A declared field counts as claimed by whoever claims anything inside it. */
function pruneChild(
  value: Json,
  shape: Shape,
  previous: Fields | undefined,
  owned: Fields | undefined,
  declared: boolean,
): Json | undefined {
  if (!previous) return value;
  const wasClaimed = declared || isMember(previous);
  const isClaimed = owned !== undefined && (declared || isMember(owned));
  return wasClaimed && !isClaimed ? undefined : pruneAbandoned(value, shape, previous, owned);
}
