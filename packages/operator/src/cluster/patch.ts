import {
  isApiError,
  type Json,
  type JsonObject,
  type ObjectRef,
  parseDocuments,
  type RecordedPatch,
} from "@hookrig/core";
import { filterResult } from "@hookrig/core/internal";
import { deepEqual, InputError, isObject, toError } from "@hookrig/manifests/internal";
import type { ModuleState } from "../module/state";
import { describeOperation } from "./check-operations";
import { retryOnConflict } from "./retry-on-conflict";
import { type Target, targetOf, withApiVersion } from "./target";

interface WriteOptions {
  fieldManager: string;
  subresource: string | undefined;
}

export async function replayPatch(operation: RecordedPatch, module: ModuleState): Promise<void> {
  const { ignoreMissingObject, subresource } = operation.options;
  const { jqFilter } = operation;
  const data = jqFilter === undefined ? patchData(operation, module) : undefined;
  const target = targetOf(operation, module);
  if (target.unreachable) {
    if (ignoreMissingObject) return;
    throw target.unreachable;
  }
  const options = { fieldManager: module.operator, subresource: subresource?.replace(/^\/|\/$/g, "") || undefined };
  try {
    if (jqFilter === undefined) {
      const type = operation.type === "JSONPatch" ? "json" : "merge";
      await module.store.write.patch(target.ref, data, { type, ...options });
    } else {
      await retryOnConflict(async () => {
        const rewritten = await rewrite(jqFilter, target, module);
        if (rewritten) await update(operation, rewritten, options, module);
      });
    }
  } catch (error) {
    if (!(ignoreMissingObject && isApiError(error, "NotFound"))) throw error;
  }
}

function patchData(operation: RecordedPatch, { cautions }: ModuleState): object {
  const { patch } = operation;
  const [data, second] = typeof patch === "string" ? parseDocuments(patch, { source: "the patch" }) : [patch];
  if (typeof data !== "object" || data === null) throw new InputError(`${JSON.stringify(patch)} is no patch`);
  if (second !== undefined)
    cautions.warn(`${describeOperation(operation)}: the operator sends only the first document of the text.`);
  return data;
}

async function update(
  operation: RecordedPatch,
  object: object,
  options: WriteOptions,
  module: ModuleState,
): Promise<void> {
  try {
    await module.store.write.update(object, options);
  } catch (error) {
    if (operation.options.ignoreMissingObject && isApiError(error, "NotFound"))
      module.mode.refuse("unforgivenUpdate", `${describeOperation(operation)}: ${error.message}`);
    throw error;
  }
}

/** The object as the filter rewrites it; undefined if that changes nothing. */
async function rewrite(
  filter: string,
  { ref, resource }: Target,
  { store, compileFilter }: ModuleState,
): Promise<object | undefined> {
  const object = await store.write.get(ref);
  let result: Json;
  try {
    result = filterResult(await compileFilter(filter).run(object));
  } catch (cause) {
    throw new InputError(`the jq filter failed: ${toError(cause).message}\n    ${filter}`, { cause });
  }
  if (!isObject(result) || typeof result.kind !== "string") {
    throw new InputError(
      `the jq filter must give the whole object, once, but it gave ${JSON.stringify(result).slice(0, 200)}\n    ${filter}`,
    );
  }
  return deepEqual(result, object) ? undefined : addressedTo(ref, withApiVersion(result, resource));
}

/** The operator sends the result to the operation's kind and namespace, whatever the result says. */
function addressedTo({ apiVersion, kind, namespace }: ObjectRef, result: JsonObject): object {
  const metadata = isObject(result.metadata) ? result.metadata : {};
  const isMoved = namespace !== undefined && (metadata.namespace || namespace) !== namespace;
  if (isMoved || result.kind !== kind || result.apiVersion !== apiVersion)
    throw new InputError("the jq filter cannot change an object's apiVersion, kind or namespace. Create another.");
  return { ...result, metadata: { ...metadata, namespace } };
}
