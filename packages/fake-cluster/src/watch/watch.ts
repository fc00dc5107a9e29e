import { type ApiError, isApiError } from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import { keepProcessAlive, toError } from "@hookrig/manifests/internal";
import { internalError } from "../api/errors";
import type { Selection } from "../api/selection";
import { withMetadata } from "../json";
import { converted } from "../registry/conversions";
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
  /** What is still to be told, where a conversion webhook has to be waited for. */
  #backlog: Promise<void> | undefined;
  #hasDeadline = false;
  #releaseProcess: (() => void) | undefined;

  /** It tells of changes after the version `since`. Objects are shown through `shown`, the resource with its conversions. */
  constructor(
    readonly resource: Resource,
    readonly selection: Selection,
    readonly since: number,
    private readonly shown = resource,
  ) {}

  /** An object that enters the selection is ADDED, and one that leaves it is DELETED, as it last matched. */
  notice({ version, before, after }: Change): void {
    if (version <= this.since) return;
    this.inTurn(() => {
      const [was, is] = [this.#matching(before), this.#matching(after)];
      if (is) this.push({ type: was ? "MODIFIED" : "ADDED", object: is });
      else if (was) this.push({ type: "DELETED", object: withMetadata(was, { resourceVersion: String(version) }) });
    });
  }

  /**
   * Pushes events after all earlier ones. That is at once, unless there is a conversion webhook, which must not be
   * called from within a write. An ApiError ends the watch.
   */
  inTurn(tell: () => void): void {
    const { conversions } = this.shown;
    if (conversions) {
      this.#backlog = (this.#backlog ?? Promise.resolve())
        .then(() => (this.#isOver ? undefined : converted(this.shown, tell)))
        .catch((error) => this.fail(isApiError(error) ? error : internalError(toError(error).message)))
        .then(() => conversions.forget());
      return;
    }
    try {
      tell();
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
    this.#close();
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
    this.inTurn(() => this.#close());
  }

  /** The reader's end. */
  cancel(): void {
    [this.#events, this.#taken] = [[], 0];
    this.#close();
  }

  #close(): void {
    this.#isOver = true;
    this.#releaseProcess?.();
    for (const cleanup of this.#cleanups.splice(0)) cleanup();
    for (const reader of this.#readers.splice(0)) reader(undefined);
  }

  #matching(stored: KubeObject | undefined): KubeObject | undefined {
    const object = stored && view(this.shown, stored);
    return object && this.selection.matches(object) ? object : undefined;
  }
}
