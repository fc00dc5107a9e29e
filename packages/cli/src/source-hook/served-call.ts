import type { WatchEvent } from "@hookrig/core";
import type { HookCall } from "@hookrig/core/internal";
import type { Request } from "./hook-process";
import type { LogLine, Question, SentCall, ToChild } from "./messages";
import { sendable } from "./sent-error";
import { twoTurns } from "./two-turns";

/** The rig's side of a run in another process: it answers the hook's dependencies, and keeps its log. */
export class ServedCall implements Disposable {
  readonly #call: HookCall;
  readonly #send: (message: ToChild) => void;
  readonly #watches = new Map<number, AsyncIterator<WatchEvent>>();
  #isOver = false;

  readonly #abort = () => this.#send({ type: "abort", reason: sendable(this.#call.signal().reason) });

  constructor(call: HookCall, send: (message: ToChild) => void) {
    this.#call = call;
    this.#send = send;
    call.signal().addEventListener("abort", this.#abort);
  }

  data(): SentCall {
    const { contexts, snapshots, dc, endpoints, logger, signal, onRead, ...data } = this.#call;
    return {
      ...data,
      contexts: contexts(),
      snapshots: snapshots && new Map(data.bindings.map((name) => [name, snapshots.get(name)])),
      now: dc.getClock().now(),
    };
  }

  serve(request: Request): void {
    const { dc, logger } = this.#call;
    if (request.type === "slept") {
      void dc.getClock().sleep(request.ms);
      return;
    }
    if (request.type === "log") {
      const { level: _level, logger: name, msg, ...fields }: LogLine = JSON.parse(request.line);
      (name ? logger.named(name) : logger)[request.level](msg, fields);
      return;
    }
    void this.#answer(request.question)
      .then(
        (value) => ({ value }),
        (error: unknown) => ({ error: sendable(error) }),
      )
      .then((answer) => {
        if (!this.#isOver) this.#send({ type: "answer", id: request.id, ...answer });
      });
  }

  [Symbol.dispose](): void {
    this.#isOver = true;
    this.#call.signal().removeEventListener("abort", this.#abort);
    for (const events of this.#watches.values()) void events.return?.();
  }

  async #answer(question: Question): Promise<unknown> {
    const { dc } = this.#call;
    switch (question.ask) {
      case "client": {
        const client = dc.getK8sClient();
        return Reflect.apply(client[question.method], client, JSON.parse(question.args));
      }
      case "watch": {
        const events = dc.getK8sClient().watch(JSON.parse(question.query));
        return void this.#watches.set(question.watch, events[Symbol.asyncIterator]());
      }
      case "event":
        return this.#watches.get(question.watch)?.next();
      case "unwatch":
        return this.#watches.get(question.watch)?.return?.();
      case "flush":
        return twoTurns();
      case "kubeconfig":
        return dc.getClientConfig();
      case "inCluster":
        return this.#call.endpoints?.inCluster();
    }
  }
}
