import { isApiError, type KubeObject } from "@hookrig/core";
import type { Backdoor, Resource, StoreChange } from "@hookrig/fake-cluster/internal";
import { RunError } from "../run-error";

/** The sides of a change that only a conversion webhook can give in this version. */
export function unconverted({ before, after }: StoreChange, resource: Resource): KubeObject[] {
  if (!resource.custom?.convertsByWebhook) return [];
  return [before, after].flatMap((stored) => (stored && stored.apiVersion !== resource.apiVersion ? stored : []));
}

/** Asks the conversion webhook, so that the store can then give the objects at once. By default, all of the kind. */
export async function convertFor(
  name: string,
  resource: Resource,
  store: Backdoor,
  stored?: KubeObject[],
): Promise<void> {
  try {
    await store.prepareViews(resource, stored);
  } catch (cause) {
    if (!isApiError(cause)) throw cause;
    throw new RunError("snapshots", `binding "${name}" cannot read its objects: ${cause.message}`, { cause });
  }
}
