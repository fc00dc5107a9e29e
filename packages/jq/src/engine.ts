import type { JqRunOptions } from "./run-options";
import type { Json } from "./values/json";

/** Anything that can run a jq filter. It gives every output, and fails with a `JqError`. */
export interface JqEngine {
  run(filter: string, input: Json, options?: JqRunOptions): Json[] | Promise<Json[]>;
}
