import type { Json, JsonObject } from "@hookrig/manifests";

export const PatchType = {
  Create: "Create",
  CreateOrUpdate: "CreateOrUpdate",
  CreateIfNotExists: "CreateIfNotExists",
  Delete: "Delete",
  DeleteInBackground: "DeleteInBackground",
  DeleteNonCascading: "DeleteNonCascading",
  JSONPatch: "JSONPatch",
  MergePatch: "MergePatch",
  JQFilter: "JQFilter",
} as const;
export type PatchType = keyof typeof PatchType;

export interface PatchOptions {
  subresource?: string;
  ignoreMissingObject?: boolean;
  /** Kept for the operator, which never acts on it for an executable hook. It changes nothing in a rig. */
  ignoreHookError?: boolean;
}

/** One call of a patch collector. */
export interface RecordedPatch {
  type: PatchType;
  /** The object of a create. The four names below are then its own. */
  object?: JsonObject;
  apiVersion: string;
  kind: string;
  namespace: string;
  name: string;
  patch?: Json;
  jqFilter?: string;
  options: PatchOptions;
  /** `type`, under its name in the Go helpers. */
  readonly op: PatchType;
  /** `patch`, if this is a JSON Patch. */
  readonly jsonPatch: Json | undefined;
  /** `patch`, if this is a merge patch. */
  readonly mergePatch: Json | undefined;
  description(): string;
  /** Puts `<prefix>-` before the object's name, unless it is there. */
  setObjectPrefix(prefix: string): void;
}
export type RecordedOp = RecordedPatch;

type Target = [apiVersion: string, kind: string, namespace: string, name: string];
type OwnTarget = [apiVersion: string, kind: string, name: string];

/** Objects and patches are data, or YAML or JSON text. */
interface Operations<Named extends string[]> {
  create(object: object | string): void;
  createIfNotExists(object: object | string): void;
  createOrUpdate(object: object | string): void;
  /** Deletes in the foreground: dependants first. */
  delete(...target: Named): void;
  deleteInBackground(...target: Named): void;
  deleteNonCascading(...target: Named): void;
  patchWithJSON(patch: object | string, ...target: [...Named, options?: PatchOptions]): void;
  patchWithMerge(patch: object | string, ...target: [...Named, options?: PatchOptions]): void;
  patchWithJQ(filter: string, ...target: [...Named, options?: PatchOptions]): void;
  operations(): RecordedPatch[];
}

/** Records changes to the cluster, which the operator makes once the hook has succeeded. */
export interface PatchCollector extends Operations<Target> {
  /** @deprecated Use `patchWithJSON`. */
  jsonPatch(patch: object | string, ...target: [...Target, options?: PatchOptions]): void;
  /** @deprecated Use `patchWithMerge`. */
  mergePatch(patch: object | string, ...target: [...Target, options?: PatchOptions]): void;
  /** @deprecated Use `patchWithJQ`. */
  jqFilter(filter: string, ...target: [...Target, options?: PatchOptions]): void;
}

/** An application's collector: every operation is in the application's own namespace. */
export interface NamespacedPatchCollector extends Operations<OwnTarget> {}
