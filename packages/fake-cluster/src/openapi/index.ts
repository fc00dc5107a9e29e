import type { JsonObject } from "@hookrig/core";

/** One served version of a kind. */
export interface DescribedResource {
  group: string;
  version: string;
  kind: string;
  plural: string;
  namespaced: boolean;
  verbs: readonly string[];
  /** Present for a custom kind; `schema` is that version's `openAPIV3Schema`. */
  custom?: { schema?: JsonObject | undefined } | undefined;
}

/** Answers a GET of `/openapi/v2`, `/openapi/v3` or `/openapi/v3/…` (no query). Undefined means 404. */
export function answerOpenAPI(
  _path: string,
  _accept: string,
  _resources: readonly DescribedResource[],
): { contentType: string; body: string | Uint8Array } | undefined {
  return undefined;
}
