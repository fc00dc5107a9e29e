import type { Json } from "@hookrig/manifests";
import { deepEqual, getOwn, isObject, once } from "@hookrig/manifests/internal";
import type { History } from "@hookrig/openapi-defaults/internal";
import { memberSchema, type Schema } from "@hookrig/openapi-defaults/internal";
import { earlierItems, listTypeOf } from "./structure";

/** Pairs each part of a value with its earlier state, for ratcheting. A part with no schema has no pair. */
export function historyOf(schema: Schema, value: Json, old: Json): History {
  const earlierItem = once(() => earlierItems(schema, old));
  const children = new Map<string | number, History | undefined>();

  function pair(key: string | number): History | undefined {
    if (typeof key === "number") {
      const item = Array.isArray(value) ? (value[key] ?? null) : null;
      const before = earlierItem()(item);
      return schema.items && before !== undefined ? historyOf(schema.items, item, before) : undefined;
    }
    const below = memberSchema(schema, key);
    const [member, before] = [value, old].map((object) => (isObject(object) ? getOwn(object, key) : undefined));
    return below && member !== undefined && before !== undefined ? historyOf(below, member, before) : undefined;
  }

  function child(key: string | number): History | undefined {
    if (!children.has(key)) children.set(key, pair(key));
    return children.get(key);
  }

  const isUnchanged = once(() => {
    const isSame = (key: string | number) => child(key)?.isUnchanged() === true;
    if (isObject(value) && isObject(old)) {
      return Object.keys(value).length === Object.keys(old).length && Object.keys(value).every(isSame);
    }
    if (Array.isArray(value) && Array.isArray(old) && listTypeOf(schema) === "map") {
      return value.length === old.length && [...value.keys()].every(isSame);
    }
    return deepEqual(value, old);
  });

  return { child, isUnchanged };
}
