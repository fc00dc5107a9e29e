import type { KubeObject } from "@hookrig/manifests";
import { deepEqual } from "@hookrig/manifests/internal";
import { strategyOf } from "../kinds/index";
import { differsOnlyInMetadata } from "./decode";
import type { ResourceRequest } from "./request";

/** No rule reads an annotation of the user's own, and those are what hooks write most. */
const MEANINGFUL_ANNOTATION = /kubernetes\.io|k8s\.io|^deprecated\./;

/** Whether a write changes nothing that the kind's rules read, and so can skip them. */
export function changesOnlyMetadata(
  { resource, subresource }: ResourceRequest,
  next: KubeObject,
  current: KubeObject,
): boolean {
  const { readsMetadata, parts } = strategyOf(resource);
  if (parts?.[subresource] || !differsOnlyInMetadata(next, current)) return false;
  if (readsMetadata === "annotations") return deepEqual(meaningfulAnnotations(next), meaningfulAnnotations(current));
  return !readsMetadata || deepEqual(next.metadata[readsMetadata], current.metadata[readsMetadata]);
}

function meaningfulAnnotations({ metadata }: KubeObject): Record<string, string> {
  return Object.fromEntries(
    Object.entries(metadata.annotations ?? {}).filter(([key]) => MEANINGFUL_ANNOTATION.test(key)),
  );
}
