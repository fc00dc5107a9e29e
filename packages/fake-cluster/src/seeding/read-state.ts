import type { Json, KubeObject } from "@hookrig/manifests";
import {
  InputError,
  isObject,
  type Manifest,
  readManifests,
  type Slip,
  toJson,
  unwrapManifests,
} from "@hookrig/manifests/internal";

/** Objects for a cluster: YAML or JSON text or bytes, an object, a List, or an array of any of these. */
export type ClusterState = string | Uint8Array | object;

export interface StatePart {
  state: ClusterState;
  source?: string | undefined;
}

/** The objects of a state, as copies of our own. `source` names it in errors, and `slips` gains what is doubtful in it. */
export function readState(state: ClusterState, source?: string, slips?: Slip[]): Manifest[] {
  if (typeof state === "string" || ArrayBuffer.isView(state))
    return readManifests(state as string | Uint8Array, { source }, slips);
  const label = source ?? "the state";
  if (!Array.isArray(state))
    return fromJson(
      copyOf(state, () => label),
      () => label,
      slips,
    );
  return state.flatMap((item, index) => {
    const where = () => `${label}, item ${index + 1}`;
    const isData = typeof item !== "string" && !ArrayBuffer.isView(item) && !Array.isArray(item);
    return isData ? fromJson(copyOf(item, where), where, slips) : readState(item, where(), slips);
  });
}

function copyOf(value: unknown, where: () => string): Json {
  if (Object.prototype.toString.call(value) !== "[object URL]") return toJson(value ?? null, where());
  throw new InputError(`${where()}: a state is not read from a URL. Give the file's text, from readFileSync.`);
}

function fromJson(value: Json, where: () => string, slips: Slip[] | undefined): Manifest[] {
  if (isObject(value) && typeof value.kind === "string" && value.kind.endsWith("List")) {
    return unwrapManifests(value, where, slips);
  }
  if (isObject(value) && isName(value.apiVersion) && isName(value.kind)) {
    return [{ object: value as unknown as KubeObject, where }];
  }
  throw new InputError(`${where()}: expected YAML or JSON text, or a Kubernetes object with an apiVersion and a kind.`);
}

function isName(value: Json | undefined): boolean {
  return typeof value === "string" && value !== "";
}
