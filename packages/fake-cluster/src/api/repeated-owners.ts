import type { KubeObject } from "@hookrig/manifests";
import { marshal } from "@hookrig/manifests/internal";
import { withMetadata } from "../json";

/** The server drops an owner reference that repeats another in every field, and warns of it. */
export function withoutRepeatedOwners(object: KubeObject, warnings: string[]): KubeObject {
  const owners = object.metadata.ownerReferences;
  if (!Array.isArray(owners) || owners.length < 2) return object;
  const seen = new Set<string>();
  const repeated: unknown[] = [];
  const ownerReferences = owners.filter((owner) => {
    const isNew = seen.size < seen.add(marshal({ ...owner })).size;
    if (!isNew) repeated.push(owner?.uid);
    return isNew;
  });
  if (repeated.length === 0) return object;
  warnings.push(
    `.metadata.ownerReferences contains duplicate entries; API server dedups owner references in 1.20+, and may reject such requests as early as 1.24; please fix your requests; duplicate UID(s) observed: ${repeated.join(", ")}`,
  );
  return withMetadata(object, { ownerReferences });
}
