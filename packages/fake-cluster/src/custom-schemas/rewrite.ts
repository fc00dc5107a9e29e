import type { Json, JsonObject } from "@hookrig/manifests";
import { setOwn } from "@hookrig/manifests/internal";

/** Maps the items of a list, and gives the same list back if none changed. */
export function rewriteItems(list: Json[], rewrite: (item: Json, index: number) => Json): Json[] {
  const items = list.map(rewrite);
  return items.every((item, index) => item === list[index]) ? list : items;
}

/** Maps the members of an object, and gives the same object back if none changed. Undefined removes one. */
export function rewriteMembers(
  object: JsonObject,
  rewrite: (member: Json, key: string) => Json | undefined,
): JsonObject {
  let result = object;
  for (const key of Object.keys(object)) {
    const member = object[key] ?? null;
    const rewritten = rewrite(member, key);
    if (rewritten === member) continue;
    if (result === object) result = { ...object };
    if (rewritten === undefined) delete result[key];
    else setOwn(result, key, rewritten);
  }
  return result;
}
