import type { Socket } from "node:net";
import type { LogLevel } from "@hookrig/core/internal";
import type { FromChild, Question, ToChild } from "../messages";
import { revived } from "../sent-error";

const MAX_LOG_LINES = 100_000;

type Answer = Extract<ToChild, { type: "answer" }>;

let lastId = 0;

/** One job's way to the rig. As a connection would, it keeps the event loop alive only while an answer is due. */
export class Link {
  onAnswer: (() => void) | undefined;
  readonly aborter = new AbortController();
  readonly #socket: Socket;
  readonly #send: (message: FromChild) => void;
  readonly #waiting = new Map<number, { isEvent: boolean; resolve(answer: Answer): void }>();
  #waitsForEvents = true;
  #answers = 0;
  #lines = 0;
  #isClosed = false;

  constructor(socket: Socket, send: (message: FromChild) => void) {
    this.#socket = socket.unref();
    this.#send = send;
  }

  async ask<T>(question: Question): Promise<T> {
    const id = ++lastId;
    const { value, error } = await new Promise<Answer>((resolve) => {
      if (this.#isClosed) return;
      this.#send({ type: "question", id, question });
      this.#waiting.set(id, { isEvent: question.ask === "event", resolve });
      this.#holdLoop();
    });
    if (!error) return value as T;
    const refusal = revived(error);
    // The rig's stack would not show the hook's line.
    Error.captureStackTrace(refusal);
    throw refusal;
  }

  get hasCallUnderWay(): boolean {
    for (const { isEvent } of this.#waiting.values()) if (!isEvent) return true;
    return false;
  }

  /** Whether an open watch keeps the event loop alive. */
  get waitsForEvents(): boolean {
    return this.#waitsForEvents;
  }

  set waitsForEvents(waits: boolean) {
    this.#waitsForEvents = waits;
    this.#holdLoop();
  }

  /** Gives false if an event came after all, which may have given the hook more to do. */
  async hasNoEventUnderWay(): Promise<boolean> {
    if (this.#waiting.size === 0) return true;
    const before = this.#answers;
    await this.ask({ ask: "flush" });
    return this.#answers === before + 1;
  }

  tellSlept(ms: number): void {
    if (!this.#isClosed) this.#send({ type: "slept", ms });
  }

  log(line: string, level: LogLevel): void {
    if (this.#isClosed || ++this.#lines > MAX_LOG_LINES + 1) return;
    const msg = `the log keeps only the first ${MAX_LOG_LINES} lines of a run.`;
    if (this.#lines <= MAX_LOG_LINES) this.#send({ type: "log", level, line });
    else this.#send({ type: "log", level: "warn", line: JSON.stringify({ logger: "hookrig", msg }) });
  }

  receive(message: Exclude<ToChild, { type: "job" }>): void {
    if (this.#isClosed) return;
    if (message.type === "abort") {
      this.aborter.abort(revived(message.reason));
      return;
    }
    this.#answers++;
    this.#waiting.get(message.id)?.resolve(message);
    this.#waiting.delete(message.id);
    this.#holdLoop();
    this.onAnswer?.();
  }

  close(): void {
    this.#isClosed = true;
    this.#holdLoop();
  }

  #holdLoop(): void {
    if (this.#isClosed || (this.#waitsForEvents ? this.#waiting.size > 0 : this.hasCallUnderWay)) this.#socket.ref();
    else this.#socket.unref();
  }
}
