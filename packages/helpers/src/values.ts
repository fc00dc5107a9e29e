import type { JsonObject, PatchableValues } from "@hookrig/core";
import { ValuesCollector } from "@hookrig/core/internal";
import { InputError, isObject, parseValues } from "@hookrig/manifests/internal";
import { readJson } from "./json/read-json";

/** The real values collector, over a copy of `initial`. */
export function newValues(initial?: object | null): PatchableValues {
  return new ValuesCollector(parseValues(initial ?? undefined, "newValues"));
}

/** A blank text is `{}`. */
export function newValuesFromJSON(json: string | Uint8Array): PatchableValues {
  return new ValuesCollector(jsonValues(json, "newValuesFromJSON"));
}

/** A blank text is `{}`. */
export function newValuesFromYAML(yaml: string | Uint8Array): PatchableValues {
  return new ValuesCollector(yamlValues(yaml, "newValuesFromYAML"));
}

/** The JSON text of the patches that were recorded, not of the values. */
export function marshalValues(values: Pick<PatchableValues, "getPatches">): string {
  if (typeof values?.getPatches === "function") return JSON.stringify(values.getPatches());
  throw new InputError("marshalValues: give a values collector, such as input.values.");
}

export function jsonValues(json: string | Uint8Array, call: string): JsonObject {
  const document = readJson(json, call, "For YAML, use the YAML form of this call.") ?? {};
  if (isObject(document)) return document;
  throw new InputError(`${call}: values are a JSON object, such as {"replicas": 2}.`);
}

export function yamlValues(yaml: string | Uint8Array, call: string): JsonObject {
  // To `parseValues`, nothing is `{}`. Here it is a variable that was never set.
  if (yaml === undefined) throw new InputError(`${call}: expected text or bytes, but got undefined.`);
  return parseValues(yaml, call);
}
