import { inspect } from "node:util";
import type { JsonObject } from "@hookrig/manifests";
import { InputError, isObject, parseDocument, refuseUnknownKeys, toJson } from "@hookrig/manifests/internal";
import type { PatchOptions } from "../contracts/patches";

const OPTION_TYPES = { subresource: "string", ignoreMissingObject: "boolean", ignoreHookError: "boolean" };

export function objectArgument(given: unknown, call: string): JsonObject {
  const object = typeof given === "string" ? parseDocument(given, { source: call }) : toJson(given, call);
  if (!isObject(object)) throw new InputError(`${call}: give one Kubernetes object, or its YAML or JSON text.`);
  return object;
}

export function textArgument(given: unknown, name: string, call: string, hint = ""): string {
  if (typeof given === "string") return given;
  throw new InputError(`${call}: ${name} must be a string, not ${inspect(given, { depth: 0 })}.${hint}`);
}

export function optionsArgument(given: unknown, call: string): PatchOptions {
  if (given === undefined) return {};
  const options = toJson(given, call);
  if (!isObject(options))
    throw new InputError(`${call}: the options must be an object, such as {subresource: "status"}.`);
  refuseUnknownKeys(options, Object.keys(OPTION_TYPES), `${call} options`);
  for (const [key, type] of Object.entries(OPTION_TYPES)) {
    if (key in options && typeof options[key] !== type)
      throw new InputError(`${call}: the option ${key} must be a ${type}.`);
  }
  return options;
}
