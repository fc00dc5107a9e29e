import { running } from "../dialect";
import { spend } from "../runtime/meter";
import { equal } from "./compare";
import { badIndex, badKey, expected, inapplicable, within } from "./failures";
import { getOwn, isContainer, isObject, type Json, type JsonObject, toInteger } from "./json";
import { isKept, plain } from "./numerals";
import { countCodePoints, sliceCodePoints } from "./text";

/** `target[key]`. An array as the key finds its places in the target, and `{start, end}` takes a slice. */
export function index(target: Json, key: Json): Json {
  if (typeof key === "string") {
    if (isObject(target)) return getOwn(target, key);
    if (target === null) return null;
    throw expected("an object", target);
  }
  if (isKept(key)) return index(target, plain(key));
  if (key === null || typeof key === "boolean") {
    if (Array.isArray(target)) throw badIndex("an array", key);
    throw typeof target === "string" ? badIndex("a string", key) : badKey(key);
  }
  if (target === null) return null;
  if (isObject(key)) return slice(target, ...boundsOf(key));
  if (Array.isArray(target)) {
    return typeof key === "number" ? (target.at(toInteger(key)) ?? null) : placesOf(target, key);
  }
  if (typeof target !== "string" || typeof key !== "number") throw expected("an array", target);
  const length = countCodePoints(target);
  const position = fromStart(key, length);
  return position >= 0 && position < length ? sliceCodePoints(target, position, position + 1) : null;
}

export function slice(target: Json, start: Json, end: Json): Json {
  if (target === null) return null;
  if (typeof target !== "string" && !Array.isArray(target)) throw expected("an array", target);
  for (const bound of [start, end]) {
    if (bound !== null && typeof plain(bound) !== "number")
      throw badIndex(Array.isArray(target) ? "an array" : "a string", bound);
  }
  // gojq does not round a kept numeral.
  const last = typeof end === "number" && running.dialect.roundsSliceEndUp ? Math.ceil(end) : end;
  if (typeof target === "string") return sliceCodePoints(target, ...rangeWithin(countCodePoints(target), start, last));
  const [from, to] = rangeWithin(target.length, start, last);
  spend(to - from);
  return to - from === target.length ? target : target.slice(from, to);
}

export function boundsOf(key: JsonObject): [start: Json, end: Json] {
  const { start, end } = key;
  if (start === undefined || end === undefined) throw expected('"start" and "end" for slicing', key);
  return [start, end];
}

export function rangeWithin(length: number, start: Json, end: Json): [from: number, to: number] {
  const clamp = (bound: number, least: number) => Math.min(Math.max(fromStart(bound, length), least), length);
  const [first, last] = [plain(start), plain(end)];
  const from = typeof first === "number" ? clamp(first, 0) : 0;
  return [from, typeof last === "number" ? clamp(last, from) : length];
}

/** A negative position counts from the end. */
export function fromStart(position: number, length: number): number {
  const whole = toInteger(position);
  return whole < 0 ? whole + length : whole;
}

/** Every place where `run` starts in `items`. */
export function placesOf(items: Json[], run: Json[]): number[] {
  const places: number[] = [];
  for (let start = 0; run.length > 0 && start + run.length <= items.length; start++) {
    let matched = 0;
    while (matched < run.length && equal(items[start + matched] ?? null, run[matched] ?? null)) matched++;
    spend(matched + 1);
    if (matched === run.length) places.push(start);
  }
  return places;
}

export function getPath(root: Json, path: Json): Json {
  if (!Array.isArray(path)) throw inapplicable("getpath", root, path);
  spend(path.length);
  let value = root;
  for (const key of path) {
    if (value !== null && !isContainer(value)) throw inapplicable("getpath", root, path);
    value = within("getpath", root, [path], () => index(value, key));
  }
  return value;
}

/** What an array pattern finds at a position: unlike `.[0]`, it takes no string. */
export function itemOf(target: Json, position: number): Json {
  if (target !== null && !Array.isArray(target)) throw expected("an array", target);
  return target?.[position] ?? null;
}
