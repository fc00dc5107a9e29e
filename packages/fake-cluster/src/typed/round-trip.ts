import type { Json, JsonObject } from "@hookrig/manifests";
import { deepEqual, getOwn, isObject, setOwn } from "@hookrig/manifests/internal";
import { joinPath } from "./duplicate-keys";
import { Misfit } from "./misfit";
import { keepRefusedEmptyLists } from "./refused-empty-lists";
import { canonicalScalar } from "./scalars";
import { type Field, isEmpty, type Shape, UNTYPED } from "./shape";
import { alwaysEncoded, isOmitted, unsetValue, zeroOf } from "./zero";

/** The server reports no more unknown and duplicate fields than this. */
export const MAX_FIELD_FAULTS = 100;

export interface Trip {
  path: (string | number)[];
  /** The paths of the fields that were dropped. */
  unknown: string[];
}

/**
 * `value` after a trip into its Go type and back. What equals its counterpart in `stored` is given back as that very
 * counterpart: so a lenient fixture is never refused, and later steps can skip it by identity. Throws a Misfit.
 */
export function roundTrip(value: Json, stored: Json | undefined, shape: Shape, trip: Trip): Json {
  if (value === stored) return value;
  if (value === null) return shape.scalar === "byte" ? "" : shape.form === "list" ? [] : zeroOf(shape);
  if (shape.form === "object" && isObject(value)) {
    const before = isObject(stored) ? stored : undefined;
    return shape.element ? tripMap(value, before, shape.element, trip) : tripStruct(value, before, shape, trip);
  }
  if (shape.form === "list" && Array.isArray(value))
    return tripList(value, Array.isArray(stored) ? stored : undefined, shape, trip);
  if (typeof value === "object" && stored !== undefined && deepEqual(value, stored)) return stored;
  if (shape.form === "scalar") return canonicalScalar(value, shape);
  if (shape.form !== "any") throw Misfit.wrongType(value, shape);
  if (!shape.readsObjectAs || !isObject(value)) return value;
  return roundTrip(value, stored, shape.readsObjectAs, { path: [], unknown: [] });
}

function tripStruct(value: JsonObject, stored: JsonObject | undefined, shape: Shape, trip: Trip): JsonObject {
  const fields = shape.fields();
  const result: JsonObject = {};
  for (const key in value) {
    const given = value[key] ?? null;
    const before = stored && getOwn(stored, key);
    if (given === before) {
      setOwn(result, key, given);
      continue;
    }
    const field = fields.get(key);
    if (field) {
      const decoded = tripField(given, before, shape, key, field, trip);
      if (decoded !== undefined) result[key] = decoded;
    } else if (before !== undefined && deepEqual(given, before)) setOwn(result, key, before);
    else if (trip.unknown.length < MAX_FIELD_FAULTS) trip.unknown.push(joinPath([...trip.path, key]));
  }
  keepRefusedEmptyLists(shape.goType, value, result);
  for (const [key, field] of alwaysEncoded(shape)) {
    // What a fixture lacked, it goes on lacking.
    if (result[key] === undefined && (!stored || key in stored)) result[key] = unsetValue(field);
  }
  return stored && hasSameMembers(result, stored) ? stored : result;
}

/** Undefined if the field is left out. */
function tripField(given: Json, before: Json | undefined, struct: Shape, key: string, field: Field, trip: Trip) {
  // An empty list of managers asks to forget them, which `trackUpdate` must still see.
  if (key === "managedFields" && Array.isArray(given) && given.length === 0) return given;
  let decoded: Json;
  trip.path.push(key);
  try {
    decoded = given === null ? unsetValue(field) : roundTrip(given, before, field.shape, trip);
  } catch (error) {
    if (error instanceof Misfit) error.within(struct, key);
    throw error;
  }
  trip.path.pop();
  if (decoded === before && typeof decoded === "object" && decoded !== null) return decoded;
  if (isOmitted(field, decoded)) return undefined;
  // Storage does not tell an empty list from none.
  return field.shape.form === "list" && isEmpty(decoded) ? null : decoded;
}

function tripMap(value: JsonObject, stored: JsonObject | undefined, element: Shape, trip: Trip): JsonObject {
  let result = value;
  for (const key in value) {
    const given = value[key] ?? null;
    if (typeof given === "string" && element.scalar === "string") continue;
    trip.path.push(key);
    const decoded = roundTrip(given, stored && getOwn(stored, key), element, trip);
    trip.path.pop();
    if (decoded === given) continue;
    if (result === value) result = { ...value };
    setOwn(result, key, decoded);
  }
  return stored && hasSameMembers(result, stored) ? stored : result;
}

function tripList(items: Json[], stored: Json[] | undefined, shape: Shape, trip: Trip): Json[] {
  const counterpart = stored && counterparts(stored, shape.keys?.[0]);
  const result = items.map((item, i) => {
    trip.path.push(i);
    const decoded = roundTrip(item, counterpart?.(item, i), shape.element ?? UNTYPED, trip);
    trip.path.pop();
    return decoded;
  });
  return stored?.length === result.length && result.every((item, i) => item === stored[i]) ? stored : result;
}

/** Finds the stored item that an item came from, even if it has moved. */
function counterparts(stored: Json[], key: string | undefined): (item: Json, index: number) => Json | undefined {
  const identify = (item: Json | undefined) => (key !== undefined && isObject(item) ? item[key] : item);
  let byIdentity: Map<Json | undefined, Json> | undefined;
  return (item, index) => {
    if (identify(item) === identify(stored[index])) return stored[index];
    byIdentity ??= new Map(stored.map((each) => [identify(each), each]));
    return byIdentity.get(identify(item)) ?? (key === undefined ? stored[index] : undefined);
  };
}

function hasSameMembers(a: JsonObject, b: JsonObject): boolean {
  let count = 0;
  for (const key in a) {
    if (a[key] !== b[key]) return false;
    count++;
  }
  return count === Object.keys(b).length;
}
