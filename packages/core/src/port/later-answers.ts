import { afterRealTime } from "@hookrig/manifests/internal";
import type { DependencyContainer } from "../contracts/dependencies";
import { LINGER_MS } from "./supervisor";

/** Enough for the answers that were on their way as a correct handler settled. */
const QUICK_TURNS = 4;

// Taken at import, before most tests can fake it. The fakes of Jest and Vitest have one of these marks.
const { nextTick } = process;
const isRealNextTick = !("clock" in nextTick || "_isMockFunction" in nextTick);

type Method = (...args: unknown[]) => unknown;

/**
 * A rig's dependencies answer within a few microtasks, so a call that was not awaited may end before the handler does.
 * No socket or timer is that quick. These answer only once all else that can run has run.
 */
export class LaterAnswers {
  readonly dc: DependencyContainer;
  #wrapped: Map<object, object> | undefined;
  /** The calls that would keep production's process alive. */
  #open = 0;
  #phase: "quick" | "waiting" | "exited" = "quick";

  constructor(dc: DependencyContainer) {
    this.dc = {
      ...dc,
      getK8sClient: () => this.#wrap(dc.getK8sClient()),
      getClock: () => this.#wrap(dc.getClock()),
      getRegistryClient: (...repo) => this.#wrap(dc.getRegistryClient(...repo)),
      getClientConfig: () => this.#later(dc.getClientConfig(), "getClientConfig"),
      getHTTPClient: () => {
        const fetch = dc.getHTTPClient();
        return (...request) => this.#later(fetch(...request), "fetch");
      },
    };
  }

  /** As production's process does, waits a while for the work that the handler did not await. */
  async linger(): Promise<void> {
    const turn = () => new Promise<void>((resolve) => this.#afterTurn(resolve));
    for (let turns = 0; turns < QUICK_TURNS; turns++) {
      await turn();
      if (this.#open === 0) return;
    }
    this.#phase = "waiting";
    const cancel = afterRealTime(LINGER_MS, () => {
      this.#phase = "exited";
    });
    while (this.#open > 0 && this.#phase === "waiting") await turn();
    cancel();
  }

  /** A test's own members stay, such as a fake clock's `advance`. */
  #wrap<T extends object>(target: T): T {
    if (Object(target) !== target) return target;
    this.#wrapped ??= new Map();
    const known = this.#wrapped.get(target);
    if (known) return known as T;
    const get = (_copy: object, key: string | symbol) => {
      const member: unknown = Reflect.get(target, key);
      if (typeof member !== "function" || key === "constructor") return member;
      return (...args: unknown[]) => this.#result((member as Method).apply(target, args), key);
    };
    // Over a copy, since a proxy must give a frozen object's members as they are.
    const wrapped = new Proxy({ ...target }, { get, getPrototypeOf: () => Reflect.getPrototypeOf(target) });
    this.#wrapped.set(target, wrapped);
    return wrapped as T;
  }

  #result(result: unknown, method: string | symbol): unknown {
    if (method === "watch" || method === Symbol.asyncIterator) return this.#wrap(result as object);
    if (typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then !== "function") return result;
    const later = this.#later(result, method);
    return method === "image" ? later.then((image) => this.#wrap(image as object)) : later;
  }

  #later<T>(answer: T | Promise<T>, method: string | symbol): Promise<T> {
    // A watch's next event, or the end of a sleep on a test's own clock, may never come.
    const isDue = method !== "next" && method !== "sleep";
    if (isDue) this.#open++;
    const delivering =
      <Value>(settle: (value: Value) => void) =>
      (value: Value) => {
        if (!isDue) this.#open++;
        const deliver = () => {
          if (this.#phase === "exited") return;
          settle(value);
          // By then, what follows from the answer has run.
          this.#afterTurn(() => this.#open--);
        };
        // A request that is raced against a sleep wins.
        this.#afterTurn(method === "sleep" ? () => this.#afterTurn(deliver) : deliver);
      };
    return new Promise((resolve, reject) => Promise.resolve(answer).then(delivering(resolve), delivering(reject)));
  }

  /** A tick comes before any timer, fake or real, so a test's timing stays. But endless ticks would starve ours. */
  #afterTurn(callback: () => void): void {
    if (isRealNextTick && this.#phase === "quick") void Promise.resolve().then(() => nextTick(callback));
    else afterRealTime(0, callback);
  }
}
