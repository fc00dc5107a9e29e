import type { StoreChange } from "@hookrig/fake-cluster/internal";
import type { ModuleState } from "../module/state";
import { objectLabel } from "../object-label";

/** Notes each object that a run made, by any way, before there was a Namespace for it. */
export function noteMissingNamespaces(writes: readonly StoreChange[], { store, mode, application }: ModuleState): void {
  // The store shows how the run ended, so walk back from there.
  const existed = new Map<string, boolean>();
  for (const { group, kind, before, after } of writes.toReversed()) {
    const metadata = (after ?? before)?.metadata;
    if (!metadata) continue;
    const { name, namespace } = metadata;
    if (group === "" && kind === "Namespace") existed.set(name, before !== undefined);
    else if (
      !before &&
      namespace &&
      namespace !== application?.namespace &&
      !(existed.get(namespace) ?? store.wouldHaveNamespace(namespace))
    ) {
      mode.note(
        "missingNamespace",
        `${objectLabel(kind, namespace, name)} was created, but there is no Namespace ${namespace}`,
      );
    }
  }
}

/** Until the result is called, notes each Namespace that the hook's client would have found in a real cluster. */
export function noteNamespaceReads({ store, mode }: ModuleState): () => void {
  return store.onImpliedNamespaceRead((name) =>
    mode.note("impliedNamespace", `the hook's client would have found the Namespace ${name}`),
  );
}

/** An application is installed in its namespace, so a real cluster has that one whatever the state says. */
export function ensureApplicationNamespace({ store, mode, application }: ModuleState): void {
  const name = mode.pick({ lenient: undefined, strict: application?.namespace });
  if (name === undefined || store.find(store.resolve("v1", "Namespace"), "", name)) return;
  store.seed({ apiVersion: "v1", kind: "Namespace", metadata: { name } }, "the application's namespace");
}
