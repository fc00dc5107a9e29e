import type { Json, JsonObject } from "@hookrig/core";
import type { Platform, RawValuesPatch, ValuesTarget } from "@hookrig/core/internal";

export type { ValuesTarget };

/** Where a rig's values come from. */
export interface ValuesSources {
  /** The module's key. Without one, its section is the whole document. */
  key: string | undefined;
  platform: Platform | undefined;
  staticValues: JsonObject;
  schemaPaths: Record<ValuesTarget, string | undefined>;
  initial: Record<ValuesTarget, JsonObject>;
}

/** Values and config values across runs. A document that it gives never changes. */
export interface ValuesStore {
  read(target: ValuesTarget): JsonObject;
  /** A test's own write; undefined removes. */
  edit(target: ValuesTarget, segments: string[], value: Json | undefined): void;
  /** Starts a run, and gives the documents that the hook reads. */
  open(): Record<ValuesTarget, JsonObject>;
  /** Hears of each path that the hook reads; undefined stands for all of them. */
  noteRead?(target: ValuesTarget, path: string | undefined): void;
  /** Applies a hook's patches, all or none. */
  apply(target: ValuesTarget, patches: readonly RawValuesPatch[]): void;
  /** Ends a run. */
  close?(): void;
}
