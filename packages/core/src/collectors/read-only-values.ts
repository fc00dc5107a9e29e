import type { ReadableValues } from "../contracts/values";

/** A view with no writing methods, for an application's settings. */
export function readOnly(values: ReadableValues): ReadableValues {
  return {
    get: (path) => values.get(path),
    getOk: (path) => values.getOk(path),
    getRaw: (path) => values.getRaw(path),
    exists: (path) => values.exists(path),
    arrayCount: (path) => values.arrayCount(path),
  };
}
