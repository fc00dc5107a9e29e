import type { JsonObject, ObjectRef, RecordedPatch } from "@hookrig/core";
import type { Resource } from "@hookrig/fake-cluster/internal";
import { InputError } from "@hookrig/manifests/internal";
import type { ModuleState } from "../module/state";
import type { RunError } from "../run-error";
import { describeOperation } from "./check-operations";
import { misspelling, resolveKind } from "./resolve-kind";

export interface Target {
  resource: Resource;
  ref: ObjectRef;
  /** Present if the operator's request would go to a path that does not exist: the error for where that matters. */
  unreachable?: RunError | InputError;
}

/** Where an operation lands. The operator has no default namespace, and drops none. */
export function targetOf(operation: RecordedPatch, module: ModuleState): Target {
  const { store, mode, application } = module;
  const resource = resolveKind(operation.apiVersion, operation.kind, module);
  // The API server itself refuses an object whose kind is not spelt exactly.
  const misspelt = !operation.object && misspelling(operation.kind, resource);
  if (misspelt) mode.refuse("misspeltOperation", `${describeOperation(operation)}: ${misspelt}`);
  const { apiVersion, kind, namespaced } = resource;
  const ref = { apiVersion, kind, namespace: namespaced ? operation.namespace : undefined, name: operation.name };
  if (kind === "Namespace" && store.wouldHaveNamespace(ref.name) && !store.find(resource, "", ref.name)) {
    mode.note("impliedNamespace", `${describeOperation(operation)}: a real cluster would have that Namespace`);
  }
  if (namespaced === (operation.namespace !== "")) return { resource, ref };

  if (ref.name.includes("/")) mode.refuse("slashInName", `${describeOperation(operation)}: a name cannot hold a slash`);
  if (namespaced) {
    return {
      resource,
      ref,
      unreachable: new InputError(`${kind} is namespaced, and the operator has no default namespace. Name one.`),
    };
  }
  if (application) {
    return {
      resource,
      ref,
      unreachable: new InputError(`${kind} is cluster-scoped, and an application reaches its own namespace only.`),
    };
  }
  const fact = `${describeOperation(operation)}: ${kind} is cluster-scoped, but a namespace was given`;
  const forgivesAbsence = operation.type.startsWith("Delete") || operation.options.ignoreMissingObject;
  const endsAlike = forgivesAbsence && !store.find(resource, "", ref.name);
  const misses = endsAlike ? mode.pick({ lenient: false, strict: true }) : mode.follows("namespacedOperation", fact);
  return misses ? { resource, ref, unreachable: mode.failure("namespacedOperation", fact) } : { resource, ref };
}

/** The API server takes a missing apiVersion from the request's path, but only for a built-in kind. */
export function withApiVersion(object: JsonObject, { builtIn, apiVersion }: Resource): JsonObject {
  if (object.apiVersion) return object;
  if (!builtIn) throw new InputError(`the object needs an apiVersion, such as ${apiVersion}`);
  return { ...object, apiVersion };
}
