import type { Json, JsonObject } from "@hookrig/manifests";
import { deepEqual, getOwn, isObject } from "@hookrig/manifests/internal";
import { isEmpty, type Shape, shapeUnder, UNTYPED } from "../typed/shape";
import { type Fields, nodeOf, withChild } from "./field-set";
import { isGranularObject, isKeyedList, itemsByStep } from "./steps";

/** The paths that `after` adds or gives another value. */
export function changedFields(before: JsonObject, after: JsonObject, shape: Shape): Fields | undefined {
  return newInObject(before, after, shape, true);
}

export function removedFields(before: JsonObject, after: JsonObject, shape: Shape): Fields | undefined {
  return newInObject(after, before, shape, false);
}

/** The paths of `value` that `base` lacks, and with `orChanged` those where it differs. */
function newIn(base: Json | undefined, value: Json, shape: Shape, orChanged: boolean): Fields | undefined {
  if (base === value) return undefined;
  if (!isEmpty(value) || !isEmpty(base)) {
    if (isGranularObject(value, shape)) {
      const replacesOtherType = orChanged && base !== null && !isObject(base);
      const children = newInObject(isObject(base) ? base : undefined, value, shape, orChanged);
      return nodeOf(base === undefined || replacesOtherType, children);
    }
    if (isKeyedList(value, shape))
      return nodeOf(base === undefined, newInList(Array.isArray(base) ? base : [], value, shape, orChanged));
    // Null empties a container: its contents are removed, and it is not itself changed.
    if (value === null && (isGranularObject(base, shape) || isKeyedList(base, shape))) return undefined;
  }
  return base === undefined || (orChanged && !deepEqual(base, value)) ? {} : undefined;
}

function newInObject(base: JsonObject | undefined, value: JsonObject, shape: Shape, orChanged: boolean) {
  let children: Fields | undefined;
  for (const key in value) {
    const member = value[key];
    const before = base && getOwn(base, key);
    if (member === before || member === undefined) continue;
    children = withChild(children, `f:${key}`, newIn(before, member, shapeUnder(shape, key), orChanged));
  }
  return children;
}

function newInList(base: Json[], items: Json[], shape: Shape, orChanged: boolean): Fields | undefined {
  const baseGroups = itemsByStep(base, shape);
  let children: Fields | undefined;
  for (const [step, group] of itemsByStep(items, shape)) {
    const before = baseGroups.get(step) ?? [];
    if (group.length === 1) {
      const counterpart = before.length === 1 ? before[0] : undefined;
      children = withChild(children, step, newIn(counterpart, group[0] ?? null, shape.element ?? UNTYPED, orChanged));
    } else if (before.length < 2 || (orChanged && !deepEqual(before, group))) {
      // Items that share a key are owned as one.
      children = withChild(children, step, {});
    }
  }
  return children;
}
