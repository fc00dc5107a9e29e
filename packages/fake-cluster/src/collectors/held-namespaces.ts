/** What the collector does next with a deleted Namespace: delete its objects, or let it go if none is left. */
export type Stage = "empty" | "finish";

/** The work on deleted Namespaces that is put off while somebody holds them. */
export class HeldNamespaces {
  holds = 0;
  #waiting = new Map<string, Stage>();

  get isWaiting(): boolean {
    return this.#waiting.size > 0;
  }

  /** Whether the stage has to wait. It is then remembered. */
  putsOff(name: string, stage: Stage): boolean {
    if (this.holds === 0) return false;
    if (this.#waiting.get(name) !== "empty") this.#waiting.set(name, stage);
    return true;
  }

  take(): ReadonlyMap<string, Stage> {
    const due = this.#waiting;
    this.#waiting = new Map();
    return due;
  }

  takeUnheld(): ReadonlyMap<string, Stage> | undefined {
    return this.holds === 0 && this.isWaiting ? this.take() : undefined;
  }

  /** Nobody holds a fork, so its collector does the work at the first request. */
  fork(): HeldNamespaces {
    const fork = new HeldNamespaces();
    fork.#waiting = new Map(this.#waiting);
    return fork;
  }
}
