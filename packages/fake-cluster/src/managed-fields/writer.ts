import type { JsonObject } from "@hookrig/manifests";
import type { Shape } from "../typed/shape";
import { zeroStruct } from "../typed/zero";
import { type Fields, subtract, withoutSubtree } from "./field-set";

/** Who writes, and through what. */
export interface Writer {
  shape: Shape;
  /** Those of the request: for `/scale`, autoscaling/v1 and Scale. */
  apiVersion: string;
  kind: string;
  /** The `fieldManager` parameter, or else the User-Agent up to its first slash. */
  manager: string;
  subresource?: string | undefined;
  /** Dotted paths that this endpoint does not write, so nobody comes to own them: ["status"], or ["spec"] for `/status`. */
  resetFields?: readonly string[] | undefined;
  /** Only for a kind whose conversion webhook is served. Without it, every version has the same paths. */
  versions?:
    | { shapeOf(apiVersion: string): Shape | undefined; convert(object: JsonObject, apiVersion: string): JsonObject }
    | undefined;
  /** The time, as RFC 3339 in whole seconds. Called only if an entry changes. */
  now(): string;
}

const NEVER_OWNED: Fields = {
  "f:apiVersion": {},
  "f:kind": {},
  "f:metadata": {
    ".": {},
    "f:name": {},
    "f:namespace": {},
    "f:creationTimestamp": {},
    "f:selfLink": {},
    "f:uid": {},
    "f:generation": {},
    "f:managedFields": {},
    "f:resourceVersion": {},
  },
};

export function ownable(fields: Fields | undefined): Fields | undefined {
  return subtract(fields, NEVER_OWNED);
}

export function writtenBy({ resetFields = [] }: Writer, fields: Fields | undefined): Fields | undefined {
  return resetFields.reduce((rest, path) => withoutSubtree(rest, path.split(".")), fields);
}

/** What a new object is compared with. Its creator does not own the structs that are there from the start. */
export function blankObject({ shape }: Writer): JsonObject {
  return zeroStruct(shape);
}
