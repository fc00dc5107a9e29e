import type { Backdoor, StoreChange } from "@hookrig/fake-cluster/internal";

/** The changes in the cluster that the bindings have yet to see. */
export class Inbox {
  readonly #store: Backdoor;
  #changes: StoreChange[] = [];
  /** How many of the first were there when the last run ended. */
  #ofRuns = 0;
  #unsubscribe: (() => void) | undefined;

  constructor(store: Backdoor) {
    this.#store = store;
  }

  get size(): number {
    return this.#changes.length;
  }

  open(): void {
    this.#unsubscribe ??= this.#store.subscribe((change) => this.#changes.push(change));
  }

  close(): void {
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
    this.take();
  }

  /** Removes the oldest. */
  take(count = this.size): StoreChange[] {
    this.#ofRuns = 0;
    return this.#changes.splice(0, count);
  }

  runEnded(): void {
    this.#ofRuns = this.size;
  }

  /** Those that the test made. */
  sinceLastRun(): StoreChange[] {
    return this.#changes.slice(this.#ofRuns);
  }
}
