import { InputError } from "@hookrig/manifests/internal";

export interface Clock {
  now(): Date;
  sleep(ms: number): Promise<void>;
}

const START_OF_2025 = Date.UTC(2025, 0, 1);

/** A clock that moves only when told to. */
export class FakeClock implements Clock {
  #ms: number;

  constructor(start: Date | string | number = START_OF_2025) {
    this.#ms = new Date(start).getTime();
    if (Number.isNaN(this.#ms)) {
      throw new InputError(`FakeClock: "${String(start)}" is not a time. Write it as 2025-01-01T00:00:00Z.`);
    }
  }

  now(): Date {
    return new Date(this.#ms);
  }

  advance(ms: number): void {
    if (!Number.isFinite(ms) || ms < 0) {
      throw new InputError(`FakeClock: cannot advance by ${ms}. Give a number of milliseconds, 0 or more.`);
    }
    this.#ms += ms;
  }

  /** Advances the clock instead of waiting. */
  async sleep(ms: number): Promise<void> {
    this.advance(Math.max(ms, 0));
  }
}
