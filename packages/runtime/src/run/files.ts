import { readFileSync, writeFileSync } from "node:fs";
import type { BindingContext, Json, JsonObject } from "@hookrig/core";
import type { HookOutput } from "@hookrig/core/internal";
import { InputError, isObject, toError, warnOfRoundedJson } from "@hookrig/manifests/internal";
import { formatOutputFiles } from "@hookrig/protocol/internal";

export interface InputFiles {
  contexts: BindingContext[];
  values: JsonObject;
  configValues: JsonObject;
}

export function variable(name: string): string {
  const value = process.env[name];
  if (value) return value;
  throw new InputError(`${name} is not set. The operator sets it; to try a hook without one, use \`hookrig run\`.`);
}

export function readInputFiles(): InputFiles {
  const contexts: unknown = readJson("BINDING_CONTEXT_PATH") ?? [];
  if (
    !Array.isArray(contexts) ||
    !contexts.every((context) => isObject(context as unknown) && hasSoundSnapshots(context))
  ) {
    throw new InputError("BINDING_CONTEXT_PATH: the file must hold a list of binding contexts.");
  }
  return { contexts, values: readValues("VALUES_PATH"), configValues: readValues("CONFIG_VALUES_PATH") };
}

export function writeOutputFiles(output: HookOutput): void {
  const files = Object.entries(formatOutputFiles(output))
    .filter(([name, text]) => text !== "" || process.env[name])
    .map(([name, text]) => ({ name, path: variable(name), text }));
  for (const { name, path, text } of files) withFile(name, () => writeFileSync(path, text));
}

function hasSoundSnapshots({ snapshots }: BindingContext): boolean {
  return Object.values(snapshots ?? {}).every(
    (items) => items === null || (Array.isArray(items) && items.every(isObject)),
  );
}

function readValues(name: string): JsonObject {
  const values = readJson(name) ?? {};
  if (!isObject(values)) throw new InputError(`${name}: the file must hold a JSON object.`);
  return values;
}

function readJson(name: string): Json {
  const path = variable(name);
  const text = withFile(name, () => readFileSync(path, "utf8"));
  let value: Json;
  try {
    value = JSON.parse(text);
  } catch {
    // The parser's message quotes the text, and values hold secrets.
    throw new InputError(`${name}: ${path} does not hold JSON.`);
  }
  warnOfRoundedJson(text, value, name);
  return value;
}

function withFile<T>(name: string, use: () => T): T {
  try {
    return use();
  } catch (cause) {
    throw new InputError(`${name}: ${toError(cause).message}`, { cause });
  }
}
