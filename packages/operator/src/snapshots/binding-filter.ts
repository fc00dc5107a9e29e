import type { Json, KubeObject, SnapshotItem } from "@hookrig/core";
import { filterResult } from "@hookrig/core/internal";
import { InputError, toError } from "@hookrig/manifests/internal";
import type { Filter, FilterCompiler } from "../hook/filter";
import type { KubernetesBinding } from "../hook/plan";
import { filterFailure, type Occasion } from "./filter-failure";

export function compileBindingFilter({ name, config }: KubernetesBinding, compile: FilterCompiler): Filter | undefined {
  try {
    return config.jqFilter ? compile(config.jqFilter) : undefined;
  } catch (cause) {
    throw new InputError(`binding "${name}": the jq filter does not compile: ${toError(cause).message}`, { cause });
  }
}

/** What a binding keeps of an object. */
export function itemOf(
  object: KubeObject,
  binding: KubernetesBinding,
  filter: Filter | undefined,
  when: Occasion,
): SnapshotItem | Promise<SnapshotItem> {
  const { keepsObjects } = binding;
  if (!filter) return keepsObjects ? { object } : {};
  const item = (outputs: Json[]) =>
    keepsObjects ? { object, filterResult: filterResult(outputs) } : { filterResult: filterResult(outputs) };
  const fail = (thrown: unknown): never => {
    throw filterFailure(binding, object, thrown, when);
  };
  try {
    const outputs = filter.run(object);
    return Array.isArray(outputs) ? item(outputs) : outputs.then(item, fail);
  } catch (thrown) {
    return fail(thrown);
  }
}

/** The filter's result, in a list of one; undefined if it fails or takes time. */
export function peek(object: KubeObject, filter: Filter): [Json] | undefined {
  try {
    const outputs = filter.run(object);
    if (Array.isArray(outputs)) return [filterResult(outputs)];
    outputs.then(undefined, () => {});
  } catch {
    // `itemOf` reports it.
  }
  return undefined;
}
