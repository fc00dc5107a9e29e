import type { Json, JsonObject } from "@hookrig/core";
import type { Hook, Platform, RawValuesPatch, ValuesTarget } from "@hookrig/core/internal";

export type { ValuesTarget };

/** Something to say of a module's options or files. Over a `refusal` the operator would not start. */
export interface Finding {
  kind: "warning" | "doubt" | "refusal";
  message: string;
}

/** Where a rig's values come from. */
export interface ValuesSources {
  /** The module's key. Without one, its section is the whole document. */
  key: string | undefined;
  platform: Platform | undefined;
  staticValues: JsonObject;
  /** What a module's hook finds under `global`, below the settings and the test's values. */
  globalValues: JsonObject | undefined;
  schemaPaths: Record<ValuesTarget, string | undefined>;
  /** Whether schemas were looked for in a folder, so that one which is missing is missing in production too. */
  hasFolder: boolean;
  /** For a schema's absolute `$ref`: paths of the image, and the absolute local paths that stand in for them. */
  mounts: Hook["mounts"];
  initial: Record<ValuesTarget, JsonObject>;
  findings: Finding[];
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
  /** Why there can never be anything at this path, with the cure, if there cannot. */
  whyImpossible?(target: ValuesTarget, segments: string[]): string | undefined;
  /** Ends a run. */
  close?(): void;
}
