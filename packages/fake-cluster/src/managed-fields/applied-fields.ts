import type { Json } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import { isEmpty, type Shape, shapeUnder, UNTYPED } from "../typed/shape";
import { type Fields, nodeOf, withChild } from "./field-set";
import { isGranularObject, isKeyedList, itemStep } from "./steps";

/**
 * The paths that a configuration claims: its leaves, list items and map entries.
 * A declared field that only leads to others is not claimed.
 */
export function appliedFields(value: Json, shape: Shape, claimed = false): Fields | undefined {
  let children: Fields | undefined;
  if (isKeyedList(value, shape)) {
    for (const item of value)
      children = withChild(children, itemStep(item, shape), appliedFields(item, shape.element ?? UNTYPED, true));
  } else if (isGranularObject(value, shape)) {
    for (const [key, member] of Object.entries(value)) {
      const isClaimed = !shape.fields().has(key) || (isObject(member) && isEmpty(member));
      children = withChild(children, `f:${key}`, appliedFields(member, shapeUnder(shape, key), isClaimed));
    }
  } else return {};
  return nodeOf(claimed, children);
}
