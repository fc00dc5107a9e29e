import type { Json } from "@hookrig/core";
import { getOwn, InputError, isObject, readYamlV3 } from "@hookrig/manifests/internal";
import { goAny, goBool, goString, goStruct, ignoredKey, type Warn } from "./go-decoders";
import { looseJsonValues } from "./loose-json";

const FIELDS = {
  operation: goString,
  apiVersion: goString,
  kind: goString,
  namespace: goString,
  name: goString,
  subresource: goString,
  object: goAny,
  jqFilter: goString,
  mergePatch: goAny,
  jsonPatch: goAny,
  ignoreMissingObject: goBool,
  ignoreHookError: goBool,
  // Not the operator's: module-sdk writes it, and it has a warning of its own.
  ignoreMissingObjects: goAny,
};
const spec = goStruct(FIELDS);

export type OperationSpec = ReturnType<typeof spec>;

export const placeOf = (index: number) => `operation ${index + 1}`;

const SOURCE = "$KUBERNETES_PATCH_PATH";

interface Specs {
  specs: OperationSpec[];
  /** The places of those whose object the operator cannot copy: YAML gave it an integer or a time. */
  uncopyable: Set<number>;
}

/** The entries of an object patch file. The operator tries JSON, and on any failure starts over with YAML. */
export function readOperationSpecs(text: string, warn: Warn): Specs {
  const warnings: string[] = [];
  try {
    const hold: Warn = (line) => warnings.push(line);
    const specs = looseJsonValues(text, SOURCE, hold).map((item, index) => decode(item, index, hold));
    for (const line of warnings) warn(line);
    return { specs, uncopyable: new Set() };
  } catch (asJson) {
    if (!(asJson instanceof InputError) || asJson.message.includes("the limit of")) throw asJson;
    try {
      return readAsYaml(text, warn);
    } catch (asYaml) {
      throw /^\s*[{[]/.test(text) ? asJson : asYaml;
    }
  }
}

function decode(item: Json, index: number, warn: Warn): OperationSpec {
  if (Array.isArray(item)) {
    throw new InputError(`it holds a list. Write the operations one after another: JSON objects, or YAML with "---".`);
  }
  return spec(item, placeOf(index), warn);
}

function typeOfField(key: string): "string" | "boolean" | undefined {
  const decoder = getOwn<unknown>(FIELDS, key);
  return decoder === goString ? "string" : decoder === goBool ? "boolean" : undefined;
}

function readAsYaml(text: string, warn: Warn): Specs {
  const uncopyable = new Set<number>();
  const documents = readYamlV3(text, typeOfField, SOURCE, (key, index) => key === "object" && uncopyable.add(index));
  const specs = documents.map((document, index) => {
    if (!isObject(document)) return decode(document, index, warn);
    // In YAML the case of a key counts.
    const known = Object.entries(document).filter(([key]) => {
      if (!Object.hasOwn(FIELDS, key)) warn(`${placeOf(index)}: ${ignoredKey(key, Object.keys(FIELDS))}`);
      return Object.hasOwn(FIELDS, key);
    });
    return decode(Object.fromEntries(known), index, warn);
  });
  return { specs, uncopyable };
}
