import type { Server } from "../server";
import { HeldNamespaces } from "./held-namespaces";
import { runCollectors } from "./run";

/** The real collector leaves a deleted Namespace alone for five seconds. A hold stands for that time. */
export interface NamespaceHold {
  /** Whether `advance` has something to do. */
  readonly isWaiting: boolean;
  /** While it is set, a Namespace that is deleted, anew or again, goes as with no hold. For a deleter that waits. */
  exempts: boolean;
  /**
   * Moves each waiting Namespace on by one stage: first its objects are deleted, and then it goes itself, unless a
   * finalizer keeps one of them. Gives false if none was waiting.
   */
  advance(): boolean;
  /** Ends the hold. With the last one, the collector finishes. */
  release(): void;
}

export function holdNamespaces(server: Server, isKept: HeldNamespaces["isKept"]): NamespaceHold {
  server.heldNamespaces ??= new HeldNamespaces();
  server.heldNamespaces.isKept = isKept;
  return new Hold(server, server.heldNamespaces);
}

class Hold implements NamespaceHold {
  #isReleased = false;

  constructor(
    private readonly server: Server,
    private readonly held: HeldNamespaces,
  ) {
    held.holds++;
  }

  get isWaiting(): boolean {
    return this.held.isWaiting;
  }

  get exempts(): boolean {
    return this.held.exempts;
  }

  set exempts(exempts: boolean) {
    this.held.exempts = exempts;
  }

  advance(): boolean {
    if (!this.held.isWaiting) return false;
    runCollectors(this.server, this.held.take());
    return true;
  }

  release(): void {
    if (this.#isReleased) return;
    this.#isReleased = true;
    if (--this.held.holds === 0) this.held.exempts = false;
    runCollectors(this.server);
  }
}
