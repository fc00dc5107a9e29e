import type { Json, JsonObject, KubeObject } from "@hookrig/manifests";
import { deepEqual, getOwn, isObject, setOwn } from "@hookrig/manifests/internal";
import { asJson, asObject } from "../json";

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
  return asObject(thinned(asJson(next), origins) as JsonObject);
}

/** Likewise for the zero values that decoding adds to what was `sent`. */
export function withoutUnaskedZeros(decoded: KubeObject, sent: Json | undefined, current: KubeObject): KubeObject {
  const origins = { written: sent, current: asJson(current), defaulted: asJson(decoded) };
  return asObject(thinned(asJson(decoded), origins) as JsonObject);
}

function thinned(next: Json, origins: Origins<Json | undefined>): Json {
  const below = (key: string | number) => ({
    written: member(origins.written, key),
    current: member(origins.current, key),
    defaulted: member(origins.defaulted, key),
  });
  if (origins.defaulted === undefined) return next;
  const { written, current, defaulted } = origins;
  if (current !== undefined && written === current && deepEqual(next, defaulted)) return current;
  if (Array.isArray(next))
    return next.map((item, index) => (member(current, index) === undefined ? item : thinned(item, below(index))));
  if (!isObject(next)) return next;
  const object: JsonObject = {};
  for (const [key, value] of Object.entries(next)) {
    const own = below(key);
    const isUnasked = own.written === undefined && own.current === undefined && deepEqual(value, own.defaulted);
    if (!isUnasked) setOwn(object, key, thinned(value, own));
  }
  return object;
}

function member(parent: Json | undefined, key: string | number): Json | undefined {
  if (typeof key === "number") return Array.isArray(parent) ? parent[key] : undefined;
  return isObject(parent) ? getOwn(parent, key) : undefined;
}
