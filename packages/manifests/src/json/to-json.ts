import { InputError } from "../errors/input-error";
import { MAX_DEPTH } from "./limits";
import { setOwn } from "./objects";
import type { Json, JsonObject } from "./types";

/**
 * A copy of `value` as a trip through JSON would give it. What that trip would lose in silence is refused.
 * `subject` starts the error's message, for instance `values.set("a.b")`.
 */
export function toJson(value: unknown, subject: string): Json {
  try {
    return convert(value, 0);
  } catch (error) {
    if (!(error instanceof Unrepresentable)) throw error;
    const place = error.path.length > 0 && error.path.length < 50 ? ` at ${error.path.reverse().join(".")}` : "";
    throw new InputError(`${subject}: the value${place} ${error.problem}`);
  }
}

class Unrepresentable {
  readonly path: (string | number)[] = [];
  constructor(readonly problem: string) {}
}

const CURES: Record<string, string> = {
  Map: "write Object.fromEntries(map)",
  Set: "write [...set]",
  Promise: "await it first",
  Error: "write error.message",
  Uint8Array: 'encode the bytes as text, as a Buffer\'s toString("base64") does',
  RegExp: "write its source as a string",
};

function convert(given: unknown, depth: number): Json {
  // A Buffer's own JSON, {type, data}, is never what was meant.
  const value = hasToJson(given) && !ArrayBuffer.isView(given) ? given.toJSON() : given;
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "number") {
    if (Number.isFinite(value)) return value === 0 ? 0 : value;
    throw new Unrepresentable(`is ${value}, which JSON cannot hold`);
  }
  if (value === undefined) throw new Unrepresentable("is undefined, which JSON cannot hold; write null, or remove it");
  if (typeof value === "bigint")
    throw new Unrepresentable("is a bigint, which JSON cannot hold; write Number(n) or String(n)");
  if (typeof value !== "object") throw new Unrepresentable(`is a ${typeof value}, which JSON cannot hold`);
  if (depth >= MAX_DEPTH) throw new Unrepresentable(`holds itself, or is nested past the limit of ${MAX_DEPTH} levels`);
  if (Array.isArray(value)) {
    const items: Json[] = [];
    for (let i = 0; i < value.length; i++) items.push(convertMember(value[i] ?? null, i, depth));
    return items;
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) refuseExotic(value);
  const object: JsonObject = {};
  for (const key of Object.keys(value)) {
    const member = (value as Record<string, unknown>)[key];
    if (member !== undefined) setOwn(object, key, convertMember(member, key, depth));
  }
  return object;
}

function convertMember(member: unknown, key: string | number, depth: number): Json {
  if (typeof member === "string") return member;
  try {
    return convert(member, depth + 1);
  } catch (error) {
    if (error instanceof Unrepresentable) error.path.push(key);
    throw error;
  }
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof value === "object" && value !== null && typeof (value as { toJSON?: unknown }).toJSON === "function";
}

// By tag rather than instanceof, because Jest runs tests in another realm.
function refuseExotic(value: object): void {
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag === "Object") return;
  const article = /^[AEIO]/.test(tag) ? "an" : "a";
  throw new Unrepresentable(`is ${article} ${tag}, which JSON cannot hold; ${CURES[tag] ?? "give plain data"}`);
}
