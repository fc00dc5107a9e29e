import { ApiError } from "@hookrig/kube-client";
import { badRequest } from "@hookrig/kube-client/internal";
import type { Json } from "@hookrig/manifests";
import { goPrint, goTypeOf } from "../typed/go-text";

/** The real server answers most malformed patches with a bare 500. */
export function unmergeable(message: string): ApiError {
  return new ApiError({ code: 500, message });
}

export function malformed(directive: "retainKeys" | "primitive list" | "setElementOrder list"): ApiError {
  return badRequest(`invalid patch format of ${directive}`);
}

export function lacksMergeKey(item: Json, mergeKey: string): ApiError {
  return unmergeable(`map: ${goPrint(item)} does not contain declared merge key: ${mergeKey}`);
}

export function unknownDirective(directive: Json, holder: Json): ApiError {
  const shown = typeof directive === "string" ? directive : `%!s(${goTypeOf(directive)}=${goPrint(directive)})`;
  return unmergeable(`unknown patch type: ${shown} in map: ${goPrint(holder)}`);
}

export function unexpected(expected: [] | Record<string, never>, value: Json): ApiError {
  const received = value === null ? "%!s(<nil>)" : goTypeOf(value);
  return unmergeable(`expected a ${goTypeOf(expected)}, but received a ${received}`);
}

export function listOfLists(): ApiError {
  const message = "the server rejected our request due to an error in our request";
  return new ApiError({ code: 422, reason: "Invalid", message, details: {} });
}
