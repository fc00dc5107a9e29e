import type { Json } from "@hookrig/manifests";
import { compareQuantities, getOwn, isObject, parseQuantity } from "@hookrig/manifests/internal";

/** The maps of quantities in a Pod's spec, and its lone quantities. */
const AMOUNTS = new Set(["limits", "requests", "overhead", "sizeLimit", "divisor"]);

/** The objects that mean nothing while they are empty. Any other is a pointer in Go, and differs from none. */
const MERE_HOLDERS = new Set(["resources", "limits", "requests", "overhead", "metadata", "nodeSelector"]);

/** Equality of two parts of a Pod's spec as the server has it, where `1Gi` is `1073741824`. */
export function isSamePart(a: Json | undefined, b: Json | undefined, key = "", isAmount = false): boolean {
  if (a === b) return true;
  if (Array.isArray(a) || Array.isArray(b)) {
    const [x, y] = [a ?? [], b ?? []];
    return (
      Array.isArray(x) && Array.isArray(y) && x.length === y.length && x.every((item, i) => isSamePart(item, y[i]))
    );
  }
  if (isObject(a) || isObject(b)) {
    const none = MERE_HOLDERS.has(key) ? {} : null;
    const [x, y] = [a ?? none, b ?? none];
    if (!isObject(x) || !isObject(y)) return false;
    return Object.keys({ ...x, ...y }).every((name) =>
      isSamePart(getOwn(x, name), getOwn(y, name), name, isAmount || AMOUNTS.has(name)),
    );
  }
  const [x, y] = isAmount ? [parseQuantity(String(a)), parseQuantity(String(b))] : [];
  return x && y ? compareQuantities(x, y) === 0 : (a ?? null) === (b ?? null);
}
