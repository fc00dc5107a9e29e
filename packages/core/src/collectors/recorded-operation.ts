import type { Json, JsonObject } from "@hookrig/manifests";
import { clone, isObject } from "@hookrig/manifests/internal";
import type { PatchOptions, PatchType, RecordedPatch } from "../contracts/patches";

export type OperationFields = Pick<RecordedPatch, "type"> &
  Partial<
    Pick<RecordedPatch, "object" | "apiVersion" | "kind" | "namespace" | "name" | "patch" | "jqFilter" | "options">
  >;

export class RecordedOperation implements RecordedPatch {
  type: PatchType;
  apiVersion: string;
  kind: string;
  namespace: string;
  name: string;
  options: PatchOptions;
  declare object?: JsonObject;
  declare patch?: Json;
  declare jqFilter?: string;

  /** Takes `fields` over without copying them. */
  constructor(fields: OperationFields) {
    const { object } = fields;
    const metadata = isObject(object?.metadata) ? object.metadata : undefined;
    this.type = fields.type;
    this.apiVersion = text(object ? object.apiVersion : fields.apiVersion);
    this.kind = text(object ? object.kind : fields.kind);
    this.namespace = text(object ? metadata?.namespace : fields.namespace);
    this.name = text(object ? metadata?.name : fields.name);
    this.options = fields.options ?? {};
    if (object !== undefined) this.object = object;
    if (fields.patch !== undefined) this.patch = fields.patch;
    if (fields.jqFilter !== undefined) this.jqFilter = fields.jqFilter;
  }

  get op(): PatchType {
    return this.type;
  }

  get jsonPatch(): Json | undefined {
    return this.type === "JSONPatch" ? this.patch : undefined;
  }

  get mergePatch(): Json | undefined {
    return this.type === "MergePatch" ? this.patch : undefined;
  }

  description(): string {
    return this.type;
  }

  setObjectPrefix(prefix: string): void {
    if (prefix === "" || this.name === "" || this.name.startsWith(`${prefix}-`)) return;
    this.name = `${prefix}-${this.name}`;
    if (isObject(this.object?.metadata)) this.object.metadata.name = this.name;
  }
}

export function copyOperation(operation: RecordedPatch): RecordedPatch {
  return new RecordedOperation(clone({ ...operation }));
}

function text(value: Json | undefined): string {
  return typeof value === "string" ? value : "";
}
