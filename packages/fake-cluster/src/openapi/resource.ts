import type { JsonObject } from "@hookrig/manifests";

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

/** Such as `api/v1` or `apis/apps/v1`. */
export function groupVersionPath({ group, version }: DescribedResource): string {
  return group ? `apis/${group}/${version}` : `api/${version}`;
}

export function groupVersionKind({ group, version, kind }: DescribedResource): JsonObject {
  return { group, kind, version };
}
