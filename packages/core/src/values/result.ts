import type { ValueResult } from "../contracts/values";
import { clone } from "../json/clone";
import { getOwn, isObject } from "../json/objects";
import { toJson } from "../json/to-json";
import type { Json } from "../json/types";
import { pathSegments } from "./segments";

export function valueResult(value?: unknown): ValueResult {
  return wrap(value === undefined ? undefined : toJson(value, "valueResult"));
}

export function getPath(document: Json | undefined, path: string): ValueResult {
  let found = document;
  for (const key of pathSegments(path)) {
    if (Array.isArray(found)) found = key === "#" ? found.length : found[Number(key)];
    else found = isObject(found) ? getOwn(found, key) : undefined;
  }
  return wrap(found);
}

function wrap(found: Json | undefined): ValueResult {
  return {
    exists: () => found !== undefined,
    value: <T>() => clone(found) as T,
    raw: () => JSON.stringify(found) ?? "",
    string: () => (typeof found === "string" ? found : found == null ? "" : JSON.stringify(found)),
    int: () => Math.trunc(Number(found)) || 0,
    float: () => Number(found) || 0,
    bool: () => found === true || found === "true" || (typeof found === "number" && found !== 0),
    array: () => (found == null ? [] : Array.isArray(found) ? found.map(wrap) : [wrap(found)]),
    map: () => Object.fromEntries(Object.entries(isObject(found) ? found : {}).map(([k, v]) => [k, wrap(v)])),
    isArray: () => Array.isArray(found),
    isObject: () => isObject(found),
    get: (path) => getPath(found, path),
  };
}
