import { isApiError, type JsonObject, type RecordedPatch } from "@hookrig/core";
import { InputError, isObject, parseDocument } from "@hookrig/manifests/internal";
import type { ModuleState } from "../module/state";
import { describeOperation } from "./check-operations";
import { retryOnConflict } from "./retry-on-conflict";
import { targetOf, withApiVersion } from "./target";

/** All three kinds of create try a plain create first, as the operator does. */
export async function replayCreate(operation: RecordedPatch, module: ModuleState): Promise<void> {
  const { store, mode, operator } = module;
  const written = operation.object ?? parseDocument(String(operation.patch));
  if (!isObject(written) || operation.kind === "") throw new InputError("the object needs an apiVersion and a kind");
  const { resource, ref, unreachable } = targetOf(operation, module);
  if (unreachable) throw unreachable;
  const given = withApiVersion(written, resource);

  const metadata: JsonObject = { ...(isObject(given.metadata) && given.metadata) };
  if (!resource.namespaced) delete metadata.namespace;
  if (operation.type === "CreateOrUpdate" && metadata.resourceVersion) {
    mode.refuse("resourceVersion", `${describeOperation(operation)}: the object has a resourceVersion`);
    delete metadata.resourceVersion;
  }
  const options = { fieldManager: operator };
  try {
    await store.write.create({ ...given, metadata }, options);
  } catch (error) {
    if (operation.type === "Create" || !isApiError(error, "AlreadyExists")) throw error;
    if (operation.type === "CreateIfNotExists") return;
    await retryOnConflict(() => {
      store.authorizeRead("get", resource, ref);
      const resourceVersion = store.metadataOf(resource, ref.namespace, ref.name)?.resourceVersion;
      return store.write.update({ ...given, metadata: { ...metadata, resourceVersion } }, options);
    });
  }
}
