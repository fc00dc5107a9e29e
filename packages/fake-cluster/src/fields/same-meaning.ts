import type { Json } from "@hookrig/manifests";
import { compareQuantities, getOwn, isObject, parseQuantity } from "@hookrig/manifests/internal";
import { builtInShape } from "../typed/built-in-shapes";
import type { Shape } from "../typed/shape";

/** The Go type of a place, as far as it is known. */
type Slot = { shape: Shape; pointer?: boolean } | undefined;

export function isEmpty(value: Json | undefined): boolean {
  if (typeof value === "object" && value !== null) return Object.keys(value).length === 0;
  return value === undefined || value === null || value === "";
}

/**
 * Equality as Go's structs have it, where an empty text, list or map is the same as none. With the type it is exact:
 * a pointer to something empty and an empty entry of a map differ from none, and `1Gi` is `1073741824`.
 */
export function sameMeaning(a: Json | undefined, b: Json | undefined, slot?: Slot): boolean {
  if (a === b) return true;
  if (slot?.pointer && (a == null) !== (b == null)) return false;
  if (isEmpty(a) && isEmpty(b)) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => sameMeaning(item, b[i], slotUnder(slot, "")));
  if (slot?.shape.scalar === "Quantity") {
    const [x, y] = [parseQuantity(String(a)), parseQuantity(String(b))];
    return x !== undefined && y !== undefined && compareQuantities(x, y) === 0;
  }
  const [x, y] = [a ?? {}, b ?? {}];
  if (!isObject(x) || !isObject(y)) return false;
  return Object.keys({ ...x, ...y }).every((key) => sameMeaning(getOwn(x, key), getOwn(y, key), slotUnder(slot, key)));
}

function slotUnder(slot: Slot, key: string): Slot {
  if (!slot || slot.shape.form === "any") return undefined;
  const { element, form } = slot.shape;
  return slot.shape.fields().get(key) ?? (element && { shape: element, pointer: form === "object" });
}

/** The type at a path such as `spec.ports[0].name`, if `root` is a built-in object that has such a place. */
export function slotAt(root: object, path: string): Slot {
  const { apiVersion, kind } = root as { apiVersion?: unknown; kind?: unknown };
  if (typeof apiVersion !== "string" || typeof kind !== "string") return undefined;
  return (path.match(/\[[^\]]*\]|[^.[]+/g) ?? []).reduce<Slot>(slotUnder, { shape: builtInShape(apiVersion, kind) });
}
