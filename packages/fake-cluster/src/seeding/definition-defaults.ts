import type { JsonObject } from "@hookrig/manifests";
import { isObject, type Manifest, memoizeByObject } from "@hookrig/manifests/internal";
import { edited } from "../fields/field";
import { withField } from "../json";
import { customResourceDefinition } from "../kinds/apiextensions/custom-resource-definition";

// The schemas are large and get no default, and what is compiled from a spec is remembered by its identity.
const defaulted = memoizeByObject(({ versions, ...rest }: JsonObject): JsonObject => {
  const { spec } = edited({ spec: rest }, (draft) => customResourceDefinition.defaults?.(draft));
  return versions === undefined ? spec : { ...spec, versions };
});

/** A definition gets its defaults before it is registered, so that the stored spec is the one that is served. */
export function withDefinitionDefaults(manifest: Manifest): Manifest {
  const { object, where } = manifest;
  const isDefinition = object.kind === "CustomResourceDefinition" && object.apiVersion === "apiextensions.k8s.io/v1";
  return isDefinition && isObject(object.spec)
    ? { object: withField(object, "spec", defaulted(object.spec)), where }
    : manifest;
}
