import type { Json } from "@hookrig/manifests";

/** What a path found, with gjson's conversions. */
export interface ValueResult {
  exists(): boolean;
  /** A copy of the decoded value; undefined where nothing exists. */
  value<T = Json>(): T | undefined;
  /** JSON text; empty where nothing exists. */
  raw(): string;
  string(): string;
  int(): number;
  float(): number;
  bool(): boolean;
  array(): ValueResult[];
  map(): Record<string, ValueResult>;
  isArray(): boolean;
  isObject(): boolean;
  get(path: string): ValueResult;
}

/** Paths are gjson's; one that starts with `$.` or `$[` is JSONPath. */
export interface ReadableValues {
  get(path: string): ValueResult;
  /** The result, or undefined where nothing exists. */
  getOk(path: string): ValueResult | undefined;
  /** The decoded value. */
  getRaw<T = Json>(path: string): T | undefined;
  exists(path: string): boolean;
  /** Throws unless the path holds an array. */
  arrayCount(path: string): number;
}

export interface ValuesPatch {
  op: "add" | "remove";
  path: string;
  value?: Json;
}

/** Writes take plain dotted paths and become patches. Reads do not see them. */
export interface PatchableValues extends ReadableValues {
  set(path: string, value: unknown): void;
  remove(path: string): void;
  getPatches(): ValuesPatch[];
}
