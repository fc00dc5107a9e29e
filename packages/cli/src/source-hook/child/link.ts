import type { Socket } from "node:net";
import type { LogLevel } from "@hookrig/core/internal";
import type { FromChild, Question, ToChild } from "../messages";
import { revived } from "../sent-error";

const MAX_LOG_LINES = 100_000;

type Answer = Extract<ToChild, { type: "answer" }>;

let lastId = 0;

/** One job's way to the rig. As a connection would, it keeps the event loop alive only while an answer is due. */
export class Link {
  /** The rig's clock, as of its last answer. */
  now: Date | undefined;
  readonly aborter = new AbortController();
  readonly #socket: Socket;
  readonly #send: (message: FromChild) => void;
  readonly #waiting = new Map<number, (answer: Answer) => void>();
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
      this.#waiting.set(id, resolve);
      this.#socket.ref();
    });
    if (!error) return value as T;
    const refusal = revived(error);
    // The rig's stack would not show the hook's line.
    Error.captureStackTrace(refusal);
    throw refusal;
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
    this.now = message.now;
    this.#waiting.get(message.id)?.(message);
    this.#waiting.delete(message.id);
    if (this.#waiting.size === 0) this.#socket.unref();
  }

  close(): void {
    this.#isClosed = true;
    this.#socket.ref();
  }
}
