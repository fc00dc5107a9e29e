import { isApiError } from "@hookrig/core";
import type { Resource } from "@hookrig/fake-cluster/internal";
import { compareBytes } from "@hookrig/manifests/internal";
import type { ModuleState } from "../module/state";

/** The resource that the operator's client finds for a kind. Throws an ApiError if there is none. */
export function resolveKind(apiVersion: string | undefined, spelling: string, module: ModuleState): Resource {
  try {
    return module.store.resolve(apiVersion === "/v1" ? "v1" : apiVersion, spelling);
  } catch (error) {
    const first = isApiError(error, "AmbiguousKind") ? inFirstGroup(spelling, module) : undefined;
    if (!first) throw error;
    module.cautions.warn(
      `several groups have the kind ${JSON.stringify(spelling)}, and the operator takes the first by name: ${first.group}. Give an apiVersion.`,
    );
    return first;
  }
}

/** Why the operator would not know the resource by this spelling. Unlike kubectl, it takes no group and no singular. */
export function misspelling(spelling: string, { kind, plural, shortNames, apiVersion }: Resource): string | undefined {
  if (spelling === kind) return undefined;
  if ([kind, plural, ...shortNames].some((name) => name.toLowerCase() === spelling.toLowerCase())) return undefined;
  return `the operator knows no kind ${JSON.stringify(spelling)}. Write the kind ${kind}, with the apiVersion ${apiVersion}`;
}

/** The resource, if the cluster serves one by that spelling. */
export function servedKind(spelling: string, { store }: ModuleState): Resource | undefined {
  try {
    return store.resolve(undefined, spelling);
  } catch (error) {
    if (isApiError(error, "NoKindMatch") || isApiError(error, "AmbiguousKind")) return undefined;
    throw error;
  }
}

function inFirstGroup(spelling: string, module: ModuleState): Resource | undefined {
  const { store } = module;
  const definitions = store.objects(store.resolve("apiextensions.k8s.io/v1", "CustomResourceDefinition"));
  const groups = [...definitions].map(({ metadata: { name } }) => name.slice(name.indexOf(".") + 1));
  return groups
    .sort(compareBytes)
    .map((group) => servedKind(`${spelling}.${group}`, module))
    .find(Boolean);
}
