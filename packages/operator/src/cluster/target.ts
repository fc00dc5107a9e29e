import type { ObjectRef, RecordedPatch } from "@hookrig/core";
import type { Resource } from "@hookrig/fake-cluster/internal";
import { InputError } from "@hookrig/manifests/internal";
import type { ModuleState } from "../module/state";
import type { RunError } from "../run-error";
import { describeOperation } from "./check-operations";

export interface Target {
  resource: Resource;
  ref: ObjectRef;
  /** Present if the operator's request would go to a path that does not exist: the error for where that matters. */
  unreachable?: RunError | InputError;
}

/** Where an operation lands. The operator has no default namespace, and drops none. */
export function targetOf(operation: RecordedPatch, { store, mode, application }: ModuleState): Target {
  const resource = store.resolve(operation.apiVersion || undefined, operation.kind);
  const { apiVersion, kind, namespaced } = resource;
  const ref = { apiVersion, kind, namespace: namespaced ? operation.namespace : undefined, name: operation.name };
  if (kind === "Namespace" && store.wouldHaveNamespace(ref.name) && !store.find(resource, "", ref.name)) {
    mode.note("impliedNamespace", `${describeOperation(operation)}: a real cluster would have that Namespace`);
  }
  if (namespaced === (operation.namespace !== "")) return { resource, ref };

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
