import type { Field } from "../../../fields/field";

export const PROBES = ["livenessProbe", "readinessProbe", "startupProbe"];

/** Those that a Pod is created with. */
export function containersOf(spec: Field): Field[] {
  return [...spec.each("containers"), ...spec.each("initContainers")];
}

/** With the ephemeral ones, in the order in which they start. */
export function allContainersOf(spec: Field): Field[] {
  return [...spec.each("initContainers"), ...spec.each("containers"), ...spec.each("ephemeralContainers")];
}

export const isSidecar = (initContainer: Field) => initContainer.at("restartPolicy").text === "Always";

export const nameOf = (named: Field) => named.at("name").text;

export const isWindows = (spec: Field) => spec.at("os.name").text === "windows";

/** Refuses each of these paths that a Pod, a container or a part of one has. */
export function forbidAll(holder: Field, paths: readonly string[], detail: string): void {
  for (const path of paths) if (holder.at(path).isSet) holder.at(path).forbidden(detail);
}
