import type { JsonObject, ValueResult } from "@hookrig/core";
import { type Lifetime, RunValues } from "@hookrig/core/internal";

/** Values that tell which paths the hook reads. */
export class ObservedValues extends RunValues {
  readonly #onRead: (path: string) => void;

  constructor(document: JsonObject, name: string, lifetime: Lifetime, onRead: (path: string) => void) {
    super(document, name, lifetime);
    this.#onRead = onRead;
  }

  override get(path: string): ValueResult {
    const result = super.get(path);
    this.#onRead(path);
    return result;
  }

  override arrayCount(path: string): number {
    this.#onRead(path);
    return super.arrayCount(path);
  }
}
