import type { Server } from "../server";
import { HeldNamespaces } from "./held-namespaces";
import { runCollectors } from "./run";

/** The real collector leaves a deleted Namespace alone for five seconds. A hold stands for that time. */
export interface NamespaceHold {
  /** Whether `advance` has something to do. */
  readonly isWaiting: boolean;
  /**
   * Moves each waiting Namespace on by one stage: first its objects are deleted, and then it goes itself, unless a
   * finalizer keeps one of them. Gives false if none was waiting.
   */
  advance(): boolean;
  /** Ends the hold. With the last one, the collector finishes. */
  release(): void;
}

export function holdNamespaces(server: Server): NamespaceHold {
  server.heldNamespaces ??= new HeldNamespaces();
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

  advance(): boolean {
    if (!this.held.isWaiting) return false;
    runCollectors(this.server, this.held.take());
    return true;
  }

  release(): void {
    if (this.#isReleased) return;
    this.#isReleased = true;
    this.held.holds--;
    runCollectors(this.server);
  }
}
