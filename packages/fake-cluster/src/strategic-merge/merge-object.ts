import { badRequest } from "@hookrig/kube-client/internal";
import type { Json, JsonObject } from "@hookrig/manifests";
import { getOwn, isObject, setOwn } from "@hookrig/manifests/internal";
import { type Field, type Shape, shapeUnder, UNTYPED } from "../typed/shape";
import { holdsObjects, type MergedList, mergeList } from "./merge-list";
import { arrange, checkFollowsOrder } from "./order";
import { malformed, unexpected, unknownDirective, unmergeable } from "./refusals";

const SET_ORDER = "$setElementOrder";
const DELETE_FROM = "$deleteFromPrimitiveList";

/** Applies a strategic merge patch. The result still needs `decodeObject`. Throws an ApiError on a malformed patch. */
export function applyStrategicMergePatch(target: JsonObject, patch: Json, shape: Shape): JsonObject {
  if (patch === null) return target;
  if (isObject(patch)) return mergeObject(target, patch, shape);
  const found = Array.isArray(patch) ? "array" : typeof patch === "boolean" ? "bool" : typeof patch;
  throw badRequest(`json: cannot unmarshal ${found} into Go value of type map[string]interface {}`);
}

function mergeObject(stored: JsonObject, patch: JsonObject, shape: Shape): JsonObject {
  if (patch.$patch !== undefined) {
    const { $patch: directive, ...replacement } = patch;
    if (directive === "replace") return replacement;
    if (directive === "delete") return {};
    throw unknownDirective(directive, patch);
  }
  const result = patch.$retainKeys === undefined ? { ...stored } : retained(stored, patch);
  const keys = Object.keys(patch);
  for (const key of keys) {
    const value = patch[key] ?? null;
    if (key.startsWith(SET_ORDER)) mergeInOrder(result, patch, key, shape);
    else if (key === "$retainKeys" || key.startsWith(DELETE_FROM) || `${SET_ORDER}/${key}` in patch) continue;
    else put(result, key, value === null ? undefined : mergeValue(getOwn(result, key), value, shape, key));
  }
  for (const key of keys) if (key.startsWith(DELETE_FROM)) deleteScalars(result, key, patch[key] ?? null, shape);
  return result;
}

function mergeValue(stored: Json | undefined, patch: Json, parent: Shape, key: string): Json | undefined {
  if (typeof patch !== "object") return patch;
  const field = parent.fields().get(key);
  if (Array.isArray(stored) && Array.isArray(patch)) return mergeField(stored, patch, field).items;
  if (!isObject(stored) || !isObject(patch)) return asNewValue(patch, true);
  return field?.patchStrategy === "replace" ? patch : mergeObject(stored, patch, shapeUnder(parent, key));
}

function mergeField(stored: Json[], patch: Json[], field: Field | undefined): MergedList {
  return field?.patchStrategy?.includes("merge")
    ? mergeItems(stored, patch, field)
    : { items: patch, storedOrder: stored };
}

function mergeItems(stored: Json[], patch: Json[], field: Field | undefined): MergedList {
  const itemShape = field?.shape.element ?? UNTYPED;
  return mergeList(stored, patch, field?.patchMergeKey, (item, change) => mergeObject(item, change, itemShape));
}

/** A part of the patch that has nothing to merge with. Whatever holds a `$patch` has nothing to act on, and goes. */
function asNewValue(value: Json, dropsNulls: boolean): Json | undefined {
  if (Array.isArray(value))
    return value.map((item) => asNewValue(item, dropsNulls)).filter((item) => item !== undefined);
  if (!isObject(value)) return value;
  if (value.$patch !== undefined) return undefined;
  const result: JsonObject = {};
  for (const [key, member] of Object.entries(value))
    if (member !== null || !dropsNulls) put(result, key, asNewValue(member, dropsNulls));
  return result;
}

function retained(stored: JsonObject, patch: JsonObject): JsonObject {
  if (!Array.isArray(patch.$retainKeys)) throw malformed("retainKeys");
  const keeps = new Set(patch.$retainKeys);
  for (const [key, value] of Object.entries(patch)) {
    const isDirective = key === "$retainKeys" || key.startsWith(SET_ORDER) || key.startsWith(DELETE_FROM);
    if (value !== null && !isDirective && !keeps.has(key)) throw malformed("retainKeys");
  }
  return Object.fromEntries(Object.entries(stored).filter(([key]) => keeps.has(key)));
}

function mergeInOrder(result: JsonObject, patch: JsonObject, directive: string, shape: Shape): void {
  const order = listOrAbsent(patch[directive]) ?? [];
  if (!directive.startsWith(`${SET_ORDER}/`)) throw malformed("setElementOrder list");
  const key = directive.slice(SET_ORDER.length + 1);
  const stored = listOrAbsent(getOwn(result, key));
  const changes = listOrAbsent(getOwn(patch, key));
  const field = shape.fields().get(key);
  if (!field) {
    const struct = shape.goType?.split(".").at(-1);
    throw unmergeable(`unable to find api field in struct ${struct} for the json field ${JSON.stringify(key)}`);
  }
  checkFollowsOrder(changes ?? [], order, field.patchMergeKey);
  if (!stored && !changes) return;
  if (!stored?.length && !changes?.length) throw unmergeable("no elements in any of the given slices");
  const { items, storedOrder } =
    stored && changes
      ? mergeField(stored, changes, field)
      : { items: stored ?? (asNewValue(changes ?? [], false) as Json[]), storedOrder: stored ?? [] };
  if (holdsObjects(stored ?? [], changes ?? []) && field.patchMergeKey === undefined)
    throw unmergeable(`cannot order the list ${JSON.stringify(key)}: its items have no merge key`);
  setOwn(result, key, arrange(items, order, storedOrder, field.patchMergeKey));
}

function deleteScalars(result: JsonObject, directive: string, unwanted: Json, shape: Shape): void {
  if (!directive.startsWith(`${DELETE_FROM}/`)) throw malformed("primitive list");
  const key = directive.slice(DELETE_FROM.length + 1);
  const stored = getOwn(result, key);
  if (unwanted === null) delete result[key];
  if (!Array.isArray(stored) || !Array.isArray(unwanted)) return;
  const gone = new Set(unwanted);
  const items = holdsObjects(stored, unwanted)
    ? mergeItems(stored, unwanted, shape.fields().get(key)).items
    : stored.filter((item) => !gone.has(item));
  setOwn(result, key, items);
}

function listOrAbsent(value: Json | undefined): Json[] | undefined {
  if (value === undefined || Array.isArray(value)) return value;
  throw unexpected([], value);
}

function put(object: JsonObject, key: string, value: Json | undefined): void {
  if (value === undefined) delete object[key];
  else setOwn(object, key, value);
}
