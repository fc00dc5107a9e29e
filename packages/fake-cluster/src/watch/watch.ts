import { type ApiError, isApiError } from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import { keepProcessAlive } from "@hookrig/manifests/internal";
import type { Selection } from "../api/selection";
import { withMetadata } from "../json";
import type { Resource } from "../registry/resource";
import { view } from "../registry/view";
import type { Change } from "../store/history";
import { afterRealOrFakeTime } from "./timers";

export interface Event {
  type: "ADDED" | "MODIFIED" | "DELETED" | "BOOKMARK" | "ERROR";
  /** Shared with the store. */
  object: object;
}

/** One open watch: the events that its reader has not taken yet. */
export class Watch {
  #events: Event[] = [];
  #taken = 0;
  #isOver = false;
  readonly #readers: ((event: Event | undefined) => void)[] = [];
  readonly #cleanups: (() => void)[] = [];
  #hasDeadline = false;
  #releaseProcess: (() => void) | undefined;

  /** It tells of changes after the version `since`. */
  constructor(
    readonly resource: Resource,
    readonly selection: Selection,
    readonly since: number,
  ) {}

  /** An object that enters the selection is ADDED, and one that leaves it is DELETED, as it last matched. */
  notice({ version, before, after }: Change): void {
    if (version <= this.since) return;
    try {
      const [was, is] = [this.#matching(before), this.#matching(after)];
      if (is) this.push({ type: was ? "MODIFIED" : "ADDED", object: is });
      else if (was) this.push({ type: "DELETED", object: withMetadata(was, { resourceVersion: String(version) }) });
    } catch (error) {
      if (!isApiError(error)) throw error;
      this.fail(error);
    }
  }

  push(event: Event): void {
    if (this.#isOver) return;
    const reader = this.#readers.shift();
    if (!reader) this.#events.push(event);
    else if (this.#readers.length === 0) this.#releaseProcess?.();
    reader?.(event);
  }

  fail(error: ApiError): void {
    this.push({ type: "ERROR", object: error.status });
    this.end();
  }

  /** The next event; undefined once the watch is over and all have been taken. */
  async next(): Promise<Event | undefined> {
    const event = this.#events[this.#taken];
    if (event && ++this.#taken === this.#events.length) [this.#events, this.#taken] = [[], 0];
    if (event || this.#isOver) return event;
    if (this.#hasDeadline && this.#readers.length === 0) this.#releaseProcess = keepProcessAlive();
    return new Promise((resolve) => this.#readers.push(resolve));
  }

  /** The timer keeps the process alive only while a reader waits. */
  endAfter(ms: number, lastWords: () => void): void {
    this.#hasDeadline = true;
    this.onEnd(
      afterRealOrFakeTime(ms, () => {
        lastWords();
        this.end();
      }),
    );
  }

  onEnd(cleanup: () => void): void {
    if (this.#isOver) cleanup();
    else this.#cleanups.push(cleanup);
  }

  /** The server's end: what was sent can still be read. */
  end(): void {
    this.#isOver = true;
    this.#releaseProcess?.();
    for (const cleanup of this.#cleanups.splice(0)) cleanup();
    for (const reader of this.#readers.splice(0)) reader(undefined);
  }

  /** The reader's end. */
  cancel(): void {
    [this.#events, this.#taken] = [[], 0];
    this.end();
  }

  #matching(stored: KubeObject | undefined): KubeObject | undefined {
    const object = stored && view(this.resource, stored);
    return object && this.selection.matches(object) ? object : undefined;
  }
}
