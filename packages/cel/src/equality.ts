import { compareBytes, compareQuantities } from "@hookrig/manifests/internal";
import { fail, is, type List, type Mapping, numberOf, type Value } from "./values";

export function equals(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (numberOf(a) !== undefined && numberOf(b) !== undefined) return compare(a, b) === 0;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (is(a, "list") && is(b, "list")) return listsEqual(a, b);
  if (is(a, "map") && is(b, "map")) return mapsEqual(a, b);
  if (is(a, "optional_type") && is(b, "optional_type")) return membersEqual(a.value, b.value);
  if (is(a, "kubernetes.Quantity") && is(b, "kubernetes.Quantity")) return compareQuantities(a.value, b.value) === 0;
  if (is(a, "kubernetes.NamedFormat") && is(b, "kubernetes.NamedFormat")) return a.value === b.value;
  return a.type === b.type && fingerprint(a) === fingerprint(b);
}

function membersEqual(a: Value | undefined, b: Value | undefined): boolean {
  return a === undefined || b === undefined ? a === b : equals(a, b);
}

function listsEqual({ items, identify }: List, other: List): boolean {
  if (items.length !== other.items.length) return false;
  if (!identify) return items.every((item, index) => membersEqual(item, other.items[index]));
  const byIdentity = new Map(items.map((item) => [identify(item), item]));
  return other.items.every((item) => membersEqual(byIdentity.get(identify(item)), item));
}

function mapsEqual(a: Mapping, b: Mapping): boolean {
  const keys = a.keys();
  return keys.length === b.keys().length && keys.every((key) => membersEqual(a.get(key), b.get(key)));
}

/** A text that equal values share, by which they are found in sets and maps. */
export function fingerprint(value: Value | undefined): string {
  if (value === undefined) return "absent";
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? JSON.stringify(value) : String(value);
  switch (value.type) {
    case "uint":
      return String(value.value);
    case "list":
      return `[${value.items.map(fingerprint)}]`;
    case "map":
      return `{${value
        .keys()
        .map((key) => `${fingerprint(key)}:${fingerprint(value.get(key))}`)
        .sort()}}`;
    case "optional_type":
      return `?${fingerprint(value.value)}`;
    default:
      return JSON.stringify(value, (_, part) => (typeof part === "bigint" ? String(part) : part));
  }
}

/** Of two entries with one key, the later stays. */
export function mapOf(entries: [Value, Value][]): Mapping {
  const byKey = new Map(entries.map((entry) => [fingerprint(entry[0]), entry]));
  return {
    type: "map",
    keys: () => [...byKey.values()].map(([key]) => key),
    get: (key) => byKey.get(fingerprint(key))?.[1],
  };
}

export const sign = <T>(a: T, b: T) => (a < b ? -1 : a > b ? 1 : 0);

/** NaN where a double is not a number. */
export function compare(a: Value, b: Value): number {
  const [x, y] = [numberOf(a), numberOf(b)];
  if (x !== undefined && y !== undefined) return Number.isNaN(x) || Number.isNaN(y) ? Number.NaN : sign(x, y);
  if (typeof a === "string" && typeof b === "string") return Math.sign(compareBytes(a, b));
  if (typeof a === "boolean" && typeof b === "boolean") return sign(a, b);
  if (is(a, "bytes") && is(b, "bytes")) return Buffer.compare(a.value, b.value);
  if ((is(a, "duration") && is(b, "duration")) || (is(a, "timestamp") && is(b, "timestamp")))
    return sign(a.value, b.value);
  return fail("no such overload");
}
