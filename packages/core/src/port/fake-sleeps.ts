import type { FakeClock } from "@hookrig/kube-client";
import { LINGER_MS } from "./supervisor";

/** Calls take no fake time, so a loop of them that only a sleep ends would be endless. */
const MAX_CALLS_DURING_A_SLEEP = 10_000;

/** One run's sleeps on a fake clock. They overlap as real ones do, and end when their owner says so. */
export class FakeSleeps {
  readonly #clock: Pick<FakeClock, "now" | "advance">;
  /** The earliest first. */
  readonly #sleeps: { end: number; wake(): void }[] = [];
  /** The time since the handler settled, which the clock does not show. */
  #lingered: number | undefined;
  #calls = 0;

  constructor(clock: Pick<FakeClock, "now" | "advance">) {
    this.#clock = clock;
  }

  add(ms: number): Promise<void> {
    const end = this.#now() + Math.max(ms, 0);
    return new Promise((wake) => {
      // The clock words the refusal.
      if (!Number.isFinite(end)) this.#clock.advance(ms);
      this.#sleeps.splice(this.#sleeps.findLastIndex((other) => other.end <= end) + 1, 0, { end, wake });
    });
  }

  /** The time to the next end, unless production's process would have exited by then. */
  get nextMs(): number | undefined {
    const [first] = this.#sleeps;
    if (!first) return undefined;
    const ms = Math.max(first.end - this.#now(), 0);
    return this.#lingered !== undefined && this.#lingered + ms > LINGER_MS ? undefined : ms;
  }

  wakeNext(): void {
    const ms = this.nextMs;
    if (ms === undefined) return;
    if (this.#lingered === undefined) this.#clock.advance(ms);
    else this.#lingered += ms;
    this.#calls = 0;
    this.#sleeps.shift()?.wake();
  }

  /** Gives true if that has ended a sleep. */
  noteCall(): boolean {
    if (this.nextMs === undefined || ++this.#calls <= MAX_CALLS_DURING_A_SLEEP) return false;
    this.wakeNext();
    return true;
  }

  noteSettled(): void {
    this.#lingered ??= 0;
  }

  #now(): number {
    return this.#clock.now().getTime() + (this.#lingered ?? 0);
  }
}
