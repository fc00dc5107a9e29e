import type { KubeObject } from "../contracts/kubernetes";
import { InputError } from "../errors/input-error";
import { isObject } from "../json/objects";
import type { Json } from "../json/types";
import { parseDocuments, type ReadOptions } from "./documents";

export interface Manifest {
  object: KubeObject;
  /** Such as `state.yaml, document 3, line 40`. */
  where(): string;
}

export function readManifests(input: string | Uint8Array, options?: ReadOptions): Manifest[] {
  const manifests: Manifest[] = [];
  const add = (value: Json, where: () => string): void => {
    if (!isObject(value) || typeof value.kind !== "string" || typeof value.apiVersion !== "string") {
      throw new InputError(`${where()}: a Kubernetes object needs an apiVersion and a kind.`);
    }
    const { apiVersion, kind, items } = value;
    if (!kind.endsWith("List") || !Array.isArray(items)) manifests.push({ object: value as never, where });
    else for (const item of items) add(isObject(item) ? { apiVersion, kind: kind.slice(0, -4), ...item } : item, where);
  };
  for (const [index, document] of parseDocuments(input, options).entries()) {
    add(document, () => `${options?.source ? `${options.source}, ` : ""}document ${index + 1}`);
  }
  return manifests;
}

export function parseManifests(input: string | Uint8Array, options?: ReadOptions): KubeObject[] {
  return readManifests(input, options).map(({ object }) => object);
}
