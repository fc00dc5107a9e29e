import { performance } from "node:perf_hooks";
import { clearInterval, setImmediate, setInterval } from "node:timers";
import { type Clock, FakeClock } from "@hookrig/core";
import { FakeSleeps } from "@hookrig/core/internal";
import type { Leftovers } from "./leftovers";
import type { Link } from "./link";

const realNow = performance.now.bind(performance);

/** A run's fake clock. Its sleeps end when the event loop has nothing else to wait for. */
export class Sleeper implements Disposable {
  readonly clock: Clock;
  readonly #link: Link;
  readonly #leftovers: Leftovers;
  readonly #sleeps: FakeSleeps;
  /** Fires only while other work keeps the event loop alive. */
  #looking: NodeJS.Timeout | undefined;
  #waitingSince = 0;

  constructor(start: Date, link: Link, leftovers: Leftovers) {
    this.#link = link;
    this.#leftovers = leftovers;
    const time = new FakeClock(start);
    const now = () => time.now();
    const advance = (ms: number) => {
      time.advance(ms);
      link.tellSlept(ms);
    };
    this.#sleeps = new FakeSleeps({ now, advance });
    link.onAnswer = () => {
      if (this.#sleeps.noteCall()) this.#waitAnew();
    };
    const sleep = (ms: number) => {
      const before = this.#sleeps.nextMs;
      const woken = this.#sleeps.add(ms);
      if (this.#sleeps.nextMs !== before) this.#waitAnew();
      return woken;
    };
    this.clock = { now, sleep };
  }

  /** Call it when the event loop is empty. Gives false if no sleep is left to end. */
  wake(): boolean {
    if (this.#sleeps.nextMs === undefined) return false;
    setImmediate(async () => {
      if (await this.#link.hasNoEventUnderWay()) this.#wakeNext();
      // Node looks again only at a loop that has been alive since.
      setImmediate(() => {});
    });
    return true;
  }

  noteSettled(): void {
    this.#sleeps.noteSettled();
    this.#waitAnew();
  }

  [Symbol.dispose](): void {
    clearInterval(this.#looking);
    this.#leftovers.takeBack();
  }

  #wakeNext(): void {
    this.#sleeps.wakeNext();
    this.#waitAnew();
  }

  #waitAnew(): void {
    this.#leftovers.takeBack();
    this.#waitingSince = realNow();
    this.#link.waitsForEvents = this.#sleeps.nextMs === undefined;
    if (!this.#link.waitsForEvents) this.#looking ??= setInterval(() => this.#look(), 1).unref();
  }

  #look(): void {
    const ms = this.#sleeps.nextMs;
    if (ms === undefined) return;
    // A child or a connection may never end, and then the sleep takes its real time.
    if (realNow() - this.#waitingSince >= ms && !this.#link.hasCallUnderWay) this.#wakeNext();
    else this.#leftovers.setAsideBeyond(ms);
  }
}
