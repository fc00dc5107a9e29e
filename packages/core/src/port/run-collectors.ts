import { types } from "node:util";
import type { JsonObject } from "@hookrig/manifests";
import { InputError } from "@hookrig/manifests/internal";
import { RecordingMetricsCollector } from "../collectors/metrics-collector";
import { RecordingPatchCollector } from "../collectors/patch-collector";
import type { OperationFields } from "../collectors/recorded-operation";
import type { MetricOperation } from "../contracts/metrics";
import type { ValueResult } from "../contracts/values";
import { ValuesCollector } from "../values/collector";

/** The time in which a handler may write. A later write would be lost, in production too, so it throws. */
export class Lifetime {
  #over = false;
  #isNoting: boolean;
  #lateWrite: Error | undefined;

  /** In a process that is not the hook's own nothing would catch that error, so it can be noted instead. */
  constructor(isNoting: boolean) {
    this.#isNoting = isNoting;
  }

  /** Calls the handler, and ends when it has settled. */
  async span(handler: () => unknown): Promise<void> {
    try {
      const returned = await handler();
      // Go's way to fail would pass for a success.
      if (!types.isNativeError(returned)) return;
      throw new InputError(`The handler returned an error. To fail, throw it: ${returned.message}`, {
        cause: returned,
      });
    } finally {
      this.#over = true;
    }
  }

  /** Gives the first late write's error. Any further one throws. */
  stopNoting(): Error | undefined {
    this.#isNoting = false;
    return this.#lateWrite;
  }

  allowsWrite(collector: string): boolean {
    if (!this.#over) return true;
    const error = new InputError(
      `input.${collector} was used after the handler had settled, so the call is lost. Is an await missing?`,
    );
    if (!this.#isNoting) throw error;
    this.#lateWrite ??= error;
    return false;
  }
}

export class RunValues extends ValuesCollector {
  readonly #name: string;
  readonly #lifetime: Lifetime;
  readonly #onRead: ((path: string) => void) | undefined;

  constructor(document: JsonObject, name: string, lifetime: Lifetime, onRead: ((path: string) => void) | undefined) {
    super(document, name);
    this.#name = name;
    this.#lifetime = lifetime;
    this.#onRead = onRead;
  }

  override get(path: string): ValueResult {
    const result = super.get(path);
    this.#onRead?.(path);
    return result;
  }

  override arrayCount(path: string): number {
    this.#onRead?.(path);
    return super.arrayCount(path);
  }

  override set(path: string, value: unknown): void {
    if (this.#lifetime.allowsWrite(this.#name)) super.set(path, value);
  }

  override remove(path: string): void {
    if (this.#lifetime.allowsWrite(this.#name)) super.remove(path);
  }
}

export class RunPatches extends RecordingPatchCollector {
  readonly #lifetime: Lifetime;

  constructor(lifetime: Lifetime) {
    super();
    this.#lifetime = lifetime;
  }

  protected override record(fields: OperationFields): void {
    if (this.#lifetime.allowsWrite("patchCollector")) super.record(fields);
  }
}

export class RunMetrics extends RecordingMetricsCollector {
  readonly #lifetime: Lifetime;

  constructor(lifetime: Lifetime) {
    super();
    this.#lifetime = lifetime;
  }

  protected override record(operation: MetricOperation): void {
    if (this.#lifetime.allowsWrite("metricsCollector")) super.record(operation);
  }
}
