import type { KubeObject } from "@hookrig/manifests";

/** What the collector does next with a deleted Namespace: delete its objects, or let it go if none is left. */
export type Stage = "empty" | "finish";

/** The work on deleted Namespaces that is put off while somebody holds them. */
export class HeldNamespaces {
  holds = 0;
  /** While it is set, a deletion is not held. */
  exempts = false;
  /** The latest hold's choice of Namespaces; all if absent. */
  isKept: ((namespace: KubeObject) => boolean) | undefined;
  readonly #exempt = new Set<string>();
  #waiting = new Map<string, Stage>();

  get isWaiting(): boolean {
    return this.#waiting.size > 0;
  }

  /** For every deletion, also of a Namespace that is terminating already. */
  noteDeletion(namespace: KubeObject): void {
    const { name, deletionTimestamp } = namespace.metadata;
    if (this.exempts || this.isKept?.(namespace) === false) this.#exempt.add(name);
    else if (!deletionTimestamp) this.#exempt.delete(name);
  }

  /** Whether the stage has to wait. It is then remembered. */
  putsOff(name: string, stage: Stage): boolean {
    if (!this.#isHeld(name)) return false;
    if (this.#waiting.get(name) !== "empty") this.#waiting.set(name, stage);
    return true;
  }

  take(): ReadonlyMap<string, Stage> {
    const due = this.#waiting;
    this.#waiting = new Map();
    return due;
  }

  takeUnheld(): ReadonlyMap<string, Stage> | undefined {
    if (!this.isWaiting) return undefined;
    const due = new Map([...this.#waiting].filter(([name]) => !this.#isHeld(name)));
    for (const name of due.keys()) this.#waiting.delete(name);
    return due;
  }

  /** Nobody holds a fork, so its collector does the work at the first request. */
  fork(): HeldNamespaces {
    const fork = new HeldNamespaces();
    fork.#waiting = new Map(this.#waiting);
    return fork;
  }

  #isHeld(name: string): boolean {
    return this.holds > 0 && !this.#exempt.has(name);
  }
}
