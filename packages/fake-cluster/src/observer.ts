import type { Resource } from "./registry/resource";
import type { Store } from "./store/store";

/** Hears of what a webhook would be asked, if it were registered. It must not write. */
export interface Observer {
  /** A write has come to the validating webhooks. `wouldAsk` takes an item of a configuration's `webhooks`. */
  onWrite(description: string, wouldAsk: (webhook: object) => boolean): void;
  /** A custom object is read or written in another version than it is stored in. */
  onConversion(resource: Resource, storedAs: string): void;
}

interface Observed {
  observer: Observer | undefined;
  store: Store;
}

interface Use {
  namespace?: string;
  name?: string;
  isWrite?: boolean;
}

/** Tells the observer if this use of a resource crosses versions. No namespace or name is all of them. */
export function observeUse({ observer, store }: Observed, resource: Resource, use: Use = {}): void {
  if (!observer || !resource.custom) return;
  const { namespace, name, isWrite } = use;
  const versions = store
    .all(resource.table)
    .filter(({ metadata }) => (!name || metadata.name === name) && (!namespace || metadata.namespace === namespace))
    .map(({ apiVersion }) => apiVersion);
  if (isWrite && resource.custom.storage) versions.push(resource.custom.storage.apiVersion);
  const other = versions.find((version) => version !== resource.apiVersion);
  if (other) observer.onConversion(resource, other);
}
