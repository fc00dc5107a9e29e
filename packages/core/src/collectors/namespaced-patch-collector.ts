import { isObject } from "@hookrig/manifests/internal";
import type { NamespacedPatchCollector, PatchCollector } from "../contracts/patches";
import { objectArgument } from "./operation-arguments";

/** An application's view of `collector`. The namespace overrides an object's own, as in module-sdk. */
export function inNamespace(collector: PatchCollector, namespace: string): NamespacedPatchCollector {
  const create = (method: "create" | "createIfNotExists" | "createOrUpdate") => (given: object | string) => {
    const object = objectArgument(given, method);
    collector[method]({ ...object, metadata: { ...(isObject(object.metadata) && object.metadata), namespace } });
  };
  return {
    create: create("create"),
    createIfNotExists: create("createIfNotExists"),
    createOrUpdate: create("createOrUpdate"),
    delete: (apiVersion, kind, ...rest) => collector.delete(apiVersion, kind, namespace, ...rest),
    deleteInBackground: (apiVersion, kind, ...rest) =>
      collector.deleteInBackground(apiVersion, kind, namespace, ...rest),
    deleteNonCascading: (apiVersion, kind, ...rest) =>
      collector.deleteNonCascading(apiVersion, kind, namespace, ...rest),
    patchWithJSON: (patch, apiVersion, kind, ...rest) =>
      collector.patchWithJSON(patch, apiVersion, kind, namespace, ...rest),
    patchWithMerge: (patch, apiVersion, kind, ...rest) =>
      collector.patchWithMerge(patch, apiVersion, kind, namespace, ...rest),
    patchWithJQ: (filter, apiVersion, kind, ...rest) =>
      collector.patchWithJQ(filter, apiVersion, kind, namespace, ...rest),
    operations: () => collector.operations(),
  };
}
