import type { Json, JsonObject, KubeObject } from "@hookrig/manifests";
import { deepEqual, getOwn, isObject, setOwn } from "@hookrig/manifests/internal";
import { asJson, asObject } from "../json";
import { originsOfItems } from "./list-items";

interface Origins<T> {
  /** What the client wrote. */
  written: T;
  /** The fixture as it is stored, and with its defaults. */
  current: T;
  defaulted: T;
}

/**
 * A fixture stays as sparse as it was given: a default that it lacked, and that the client did not write, is left
 * out again. So a write shows as what it changed, and one that changes nothing stores nothing.
 */
export function withoutUnaskedDefaults(
  next: KubeObject,
  { written, current, defaulted }: Origins<KubeObject>,
): KubeObject {
  const origins = { written: asJson(written), current: asJson(current), defaulted: asJson(defaulted) };
  return asObject(thinned(asJson(next), origins, "current") as JsonObject);
}

/** Likewise for the zero values that decoding adds to what was `sent`. */
export function withoutUnaskedZeros(decoded: KubeObject, sent: Json | undefined, current: KubeObject): KubeObject {
  const origins = { written: sent, current: asJson(current), defaulted: asJson(decoded) };
  return asObject(thinned(asJson(decoded), origins, "written") as JsonObject);
}

/** `defaulted` was made from its `source`, and has its items in that order. */
function thinned(next: Json, origins: Origins<Json | undefined>, source: "current" | "written"): Json {
  const below = (key: string | number, formerKey = key) => ({
    written: member(origins.written, key),
    current: member(origins.current, formerKey),
    defaulted: member(origins.defaulted, source === "current" ? formerKey : key),
  });
  if (origins.defaulted === undefined) return next;
  const { written, current, defaulted } = origins;
  if (current !== undefined && written === current && deepEqual(next, defaulted)) return current;
  if (Array.isArray(next)) {
    const moved = movedItems(current, written);
    return next.map((item, index) => {
      const from = moved ? moved.get(index) : index;
      return from === undefined || member(current, from) === undefined
        ? item
        : thinned(item, below(index, from), source);
    });
  }
  if (!isObject(next)) return next;
  const object: JsonObject = {};
  for (const [key, value] of Object.entries(next)) {
    const own = below(key);
    const isUnasked = own.written === undefined && own.current === undefined && deepEqual(value, own.defaulted);
    if (!isUnasked) setOwn(object, key, thinned(value, own, source));
  }
  return object;
}

/** Most writes edit items in place or append some, which needs no search. */
function movedItems(current: Json | undefined, written: Json | undefined) {
  if (!Array.isArray(current) || !Array.isArray(written) || current.length === written.length) return undefined;
  return current.every((item, index) => deepEqual(item, written[index])) ? undefined : originsOfItems(current, written);
}

function member(parent: Json | undefined, key: string | number): Json | undefined {
  if (typeof key === "number") return Array.isArray(parent) ? parent[key] : undefined;
  return isObject(parent) ? getOwn(parent, key) : undefined;
}
