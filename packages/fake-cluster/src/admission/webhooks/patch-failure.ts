import type { Json, JsonObject } from "@hookrig/manifests";
import { applyJsonPatch, fromPointer, getOwn, InputError, isObject } from "@hookrig/manifests/internal";

/** As `applyJsonPatch`, but the common failures are in the real server's words, since these reach the client. */
export function applyWebhookPatch(document: Json, operations: JsonObject[]): Json {
  try {
    return applyJsonPatch(document, operations);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    let reached = document;
    for (const operation of operations) {
      try {
        reached = applyJsonPatch(reached, [operation]);
      } catch {
        throw new InputError(failureOf(operation, reached) ?? error.message);
      }
    }
    throw error;
  }
}

function failureOf({ op, path }: JsonObject, document: Json): string | undefined {
  if (op === "move" || op === "copy" || typeof path !== "string" || !path.startsWith("/")) return undefined;
  if (op !== "add" && op !== "remove" && op !== "replace" && op !== "test")
    return `Unexpected kind: ${op ?? "unknown"}`;
  const keys = fromPointer(path);
  const key = keys.pop() ?? "";
  const parent = keys.reduce<Json | undefined>(memberOf, document);
  if (typeof parent !== "object" || parent === null) {
    if (op === "test") return `test operation does not apply: is missing path: ${path}: missing value`;
    return `${op} operation does not apply: doc is missing path: ${op === "replace" ? path : `"${path}"`}: missing value`;
  }
  if (!Array.isArray(parent)) {
    if (op === "test") return `testing value ${path} failed: test failed`;
    if (op !== "remove") return undefined;
    return `error in remove for path: '${path}': Unable to remove nonexistent key: ${key}: missing value`;
  }
  if (op === "replace") return `replace operation does not apply: doc is missing key: ${path}: missing value`;
  if (op === "test" || !/^-?\d+$/.test(key)) return undefined;
  return `error in ${op} for path: '${path}': Unable to access invalid index: ${key}: invalid index referenced`;
}

function memberOf(parent: Json | undefined, key: string): Json | undefined {
  if (Array.isArray(parent)) return /^-?\d+$/.test(key) ? parent.at(Number(key)) : undefined;
  return isObject(parent) ? getOwn(parent, key) : undefined;
}
