import type { Clock, Json, KubeObject } from "@hookrig/core";
import type { Platform } from "@hookrig/core/internal";
import { compile, type JqEngine } from "@hookrig/jq";
import { clone } from "@hookrig/manifests/internal";

export interface Filter {
  /** Whether the same object may give another result later. */
  usesClock: boolean;
  run(object: KubeObject): Json[] | Promise<Json[]>;
}

export type FilterCompiler = (text: string) => Filter;

/** Our own engine throws on a filter that does not compile. Another can only say so when it runs. */
export function filterCompiler(
  clock: Clock,
  engine: JqEngine | undefined,
  platform: Platform | undefined,
): FilterCompiler {
  if (engine) {
    return (text) => ({
      usesClock: true,
      run: (object) => engine.run(text, clone(object as Json), { now: clock.now() }),
    });
  }
  const dialect = platform === "deckhouse" ? ({ gojq: "0.12.18" } as const) : undefined;
  const options = { now: () => clock.now() };
  return (text) => {
    const compiled = compile(text, dialect);
    return { usesClock: compiled.usesClock, run: (object) => compiled.run(object as Json, options) };
  };
}
