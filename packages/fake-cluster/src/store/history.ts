import type { KubeObject } from "@hookrig/manifests";

/** One write. A creation has no `before`, and a removal no `after`. */
export interface Change {
  table: string;
  version: number;
  before: KubeObject | undefined;
  after: KubeObject | undefined;
}

/** How many changes of one kind can be replayed. */
const HISTORY_LIMIT = 10_000;

/** The latest changes of one table, for watches that resume and for the later pages of a list. */
export class History {
  /** A ring, whose oldest change is at `#start`. */
  readonly #changes: Change[] = [];
  #start = 0;

  /** `horizon` is the oldest version that the changes lead back to. */
  constructor(public horizon: number) {}

  add(change: Change): void {
    if (this.#changes.length < HISTORY_LIMIT) {
      this.#changes.push(change);
      return;
    }
    this.horizon = this.#changes[this.#start]?.version ?? this.horizon;
    this.#changes[this.#start] = change;
    this.#start = (this.#start + 1) % HISTORY_LIMIT;
  }

  /** The changes after a version, oldest first. */
  since(version: number): Change[] {
    const found: Change[] = [];
    for (let age = this.#changes.length - 1; age >= 0; age--) {
      const change = this.#changes[(this.#start + age) % HISTORY_LIMIT];
      if (!change || change.version <= version) break;
      found.push(change);
    }
    return found.reverse();
  }
}
