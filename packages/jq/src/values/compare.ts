import { spend } from "../runtime/meter";
import { isContainer, type Json, type JsonObject, sortedKeys } from "./json";
import { isKept, plain } from "./numerals";
import { compareText } from "./text";

/** jq's order of all values: negative, zero or positive. NaN is below everything, itself included. */
export function compare(a: Json, b: Json): number {
  spend(1);
  if (typeof a === "number" && typeof b === "number") return a === b ? 0 : a < b || Number.isNaN(a) ? -1 : 1;
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  if (isKept(a) || isKept(b)) return compare(plain(a), plain(b));
  return rank(a) - rank(b) || (isContainer(a) && isContainer(b) ? compareContainers(a, b) : 0);
}

export function equal(a: Json, b: Json): boolean {
  if (typeof a === "string") spend(a.length >> 4);
  return isContainer(a) && isContainer(b) ? compare(a, b) === 0 : plain(a) === plain(b);
}

function rank(value: Json): number {
  if (value === null) return 0;
  if (typeof value === "boolean") return value ? 2 : 1;
  if (typeof value === "number") return 3;
  if (typeof value === "string") return 4;
  return Array.isArray(value) ? 5 : 6;
}

/** A loop, not a recursion, so that any depth will do. */
function compareContainers(a: Json[] | JsonObject, b: Json[] | JsonObject): number {
  const open = [{ left: partsOf(a), right: partsOf(b), next: 0 }];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const { left, right } = top;
    const i = top.next++;
    if (i >= left.length || i >= right.length) {
      if (left.length !== right.length) return left.length - right.length;
      open.pop();
      continue;
    }
    const x = left[i] ?? null;
    const y = right[i] ?? null;
    if (isContainer(x) && isContainer(y) && rank(x) === rank(y)) {
      spend(1);
      open.push({ left: partsOf(x), right: partsOf(y), next: 0 });
      continue;
    }
    const order = compare(x, y);
    if (order !== 0) return order;
  }
  return 0;
}

/** Objects are ordered by their lists of keys, and then value by value. */
function partsOf(container: Json[] | JsonObject): Json[] {
  if (Array.isArray(container)) return container;
  const keys = sortedKeys(container);
  return [keys, keys.map((key) => container[key] ?? null)];
}
