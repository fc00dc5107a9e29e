import type { Json } from "@hookrig/core";
import { didYouMean, getOwn, isObject } from "@hookrig/manifests/internal";
import schemaFile from "../../../hooktest.schema.json";
import { Mistake } from "./mistake";
import type { Place } from "./types";

/** The part of JSON Schema that the format's schema uses. */
interface Schema {
  $ref?: string;
  anyOf?: Schema[];
  type?: string | string[];
  enum?: Json[];
  minimum?: number;
  minLength?: number;
  minItems?: number;
  items?: Schema;
  required?: string[];
  minProperties?: number;
  maxProperties?: number;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  definitions?: Record<string, Schema>;
}

const ROOT: Schema = schemaFile;
const TYPE_NAMES: Record<string, string> = {
  object: "a mapping",
  array: "a list",
  string: "text",
  integer: "a whole number",
  number: "a number",
  boolean: "true or false",
  null: "null",
};

/** Checks a file by the very schema that editors get, so that the two cannot disagree. Throws on the first mistake. */
export function checkSchema(value: Json, schema: Schema = ROOT, place: Place = []): void {
  if (schema.$ref) {
    checkSchema(value, resolved(schema), place);
    return;
  }
  const refuse = (problem: string) => new Mistake(place, `${nameOf(place)} ${problem}`);
  const choices = schema.anyOf?.map(resolved) ?? [schema];
  const chosen = choices.find(({ type }) => !type || [type].flat().some((name) => isOfType(value, name)));
  if (!chosen) {
    const types = choices.flatMap(({ type }) => type ?? []);
    const hint = types.includes("string") && typeof value !== "object" ? " Put it in quotes." : "";
    throw refuse(`must be ${types.map((name) => TYPE_NAMES[name]).join(" or ")}, not ${describe(value)}.${hint}`);
  }
  if (chosen.enum && !chosen.enum.includes(value)) {
    const hint = didYouMean(String(value), chosen.enum.map(String));
    const others = choices.flatMap((choice) => (choice === chosen ? [] : (choice.type ?? [])));
    const allowed = [...others.map((name) => TYPE_NAMES[name]), ...chosen.enum];
    throw refuse(`must be ${allowed.join(" or ")}, not ${describe(value)}.${typeof value === "string" ? hint : ""}`);
  }
  if (typeof value === "number" && value < (chosen.minimum ?? value))
    throw refuse(`must be ${chosen.minimum} or more.`);
  if (value === "" && chosen.minLength) throw refuse("is empty.");
  if (Array.isArray(value)) {
    if (value.length === 0 && chosen.minItems) throw refuse("is empty. Add an item, or leave it out.");
    for (const [index, item] of value.entries()) checkSchema(item, chosen.items ?? {}, [...place, index]);
  } else if (isObject(value)) {
    const keys = Object.keys(value);
    checkMembers(value, chosen, place);
    const missing = chosen.required?.find((key) => !keys.includes(key));
    if (missing) throw refuse(`needs the key "${missing}".`);
    if (keys.length === 0 && chosen.minProperties) throw refuse("is empty, so it says nothing.");
    if (keys.length > (chosen.maxProperties ?? keys.length)) {
      throw refuse(`has the keys ${keys.join(" and ")}, but takes only one. Start each with a "-" of its own.`);
    }
  }
}

function resolved(schema: Schema): Schema {
  return schema.$ref ? (ROOT.definitions?.[schema.$ref.slice("#/definitions/".length)] ?? {}) : schema;
}

function checkMembers(value: Record<string, Json>, { properties = {}, additionalProperties }: Schema, place: Place) {
  for (const [key, member] of Object.entries(value)) {
    const schema = getOwn(properties, key) ?? additionalProperties;
    if (typeof schema === "object") checkSchema(member, schema, [...place, key]);
    if (schema !== false) continue;
    const known = Object.keys(properties);
    const hint = didYouMean(key, known) || ` The keys are ${known.join(", ")}.`;
    throw new Mistake([...place, key], `unknown key ${JSON.stringify(key)} in ${nameOf(place)}.${hint}`);
  }
}

function isOfType(value: Json, type: string): boolean {
  if (type === "integer") return Number.isInteger(value);
  return type === (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);
}

function describe(value: Json): string {
  return isObject(value) ? "a mapping" : Array.isArray(value) ? "a list" : JSON.stringify(value);
}

function nameOf(place: Place): string {
  const path = place.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
  return path.slice(1) || "the file";
}
