import { isApiError, type PropagationPolicy, type RecordedPatch } from "@hookrig/core";
import { InputError } from "@hookrig/manifests/internal";
import type { ModuleState } from "../module/state";
import { describeOperation } from "./check-operations";
import { targetOf } from "./target";

const POLICIES: Partial<Record<RecordedPatch["type"], PropagationPolicy>> = {
  Delete: "Foreground",
  DeleteInBackground: "Background",
  DeleteNonCascading: "Orphan",
};

/** A missing object is fine. A foreground delete must see the object go: says whether the operator waited for that. */
export async function replayDelete(operation: RecordedPatch, module: ModuleState): Promise<boolean> {
  const { store, logger } = module;
  const { resource, ref, unreachable } = targetOf(operation, module);
  if (unreachable) {
    logger.warn(`${describeOperation(operation)} deletes nothing`, { reason: unreachable });
    return false;
  }
  try {
    await store.write.delete(ref, { propagationPolicy: POLICIES[operation.type] });
  } catch (error) {
    if (!isApiError(error, "NotFound")) throw error;
    return false;
  }
  if (operation.type !== "Delete") return false;
  store.authorizeRead("get", resource, ref);
  const left = store.metadataOf(resource, ref.namespace, ref.name);
  if (!left) return true;
  const own = left.finalizers?.filter((finalizer) => finalizer !== "foregroundDeletion") ?? [];
  const holder =
    own.length > 0 ? `the finalizer ${own.join(", ")} holds it` : "a finalizer holds an object that depends on it";
  throw new InputError(
    `${holder}, so the operator would wait 20 s and give up. Remove the finalizer first, or use deleteInBackground.`,
  );
}
