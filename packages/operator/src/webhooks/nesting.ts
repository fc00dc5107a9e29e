import type { AsyncLocalStorage } from "node:async_hooks";
import type { Endpoints } from "../module/endpoints";

const MAX_DEPTH = 12;

/** Follows the reviews that other reviews cause, to end a hook whose writes trigger it without end. */
export class Nesting {
  readonly #endpoints: Endpoints;
  /** The depth travels with each request in this process. A socket keeps that of the review which opened it. */
  #depths: AsyncLocalStorage<number> | undefined;
  readonly #endpointsByDepth: Endpoints[] = [];
  #open = 0;
  #isEndless = false;

  constructor(endpoints: Endpoints) {
    this.#endpoints = endpoints;
  }

  /** Once the limit is passed, this holds until all open reviews have ended, or each would try its next write. */
  get endless(): string | undefined {
    if (!this.#isEndless) return undefined;
    return `the hook's writes trigger its own webhook without end: ${MAX_DEPTH} reviews were waiting, each for the next. Leave what it writes out of its rules or selectors, or write only when something differs.`;
  }

  /** Runs a review, whose hook must reach the cluster through the given endpoints. */
  async enter<T>(review: (endpoints: Endpoints) => Promise<T>): Promise<T> {
    this.#depths ??= new (process.getBuiltinModule("node:async_hooks").AsyncLocalStorage)();
    const depth = (this.#depths.getStore() ?? 0) + 1;
    if (depth > MAX_DEPTH) this.#isEndless = true;
    this.#endpointsByDepth[depth] ??= this.#endpoints.another();
    this.#open++;
    try {
      return await this.#depths.run(depth, review, this.#endpointsByDepth[depth]);
    } finally {
      if (--this.#open === 0) {
        this.#isEndless = false;
        // Until then, it slows each promise of the process, and a rig need not be closed.
        this.#depths.disable();
      }
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.#endpointsByDepth.map((endpoints) => endpoints.close()));
  }
}
