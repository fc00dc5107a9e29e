import { brand } from "@hookrig/manifests/internal";

export type RunStage = "snapshots" | "values" | "cluster" | "metrics" | "review";

/** A run failed in what the operator does around the handler. What the handler throws is `hookError()` instead. */
export class RunError extends Error {
  static {
    brand(RunError, "RunError");
  }
  override name = "RunError";

  constructor(
    readonly stage: RunStage,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
