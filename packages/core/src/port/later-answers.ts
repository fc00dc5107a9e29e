import { FakeClock } from "@hookrig/kube-client";
import { afterRealTime } from "@hookrig/manifests/internal";
import type { DependencyContainer } from "../contracts/dependencies";
import { FakeSleeps } from "./fake-sleeps";
import { Interception, type Interceptor, originalOf } from "./interception";
import { Rejections } from "./rejections";
import { LINGER_MS } from "./supervisor";

/** Enough for the answers that were on their way as a correct handler settled. */
const QUICK_TURNS = 4;

const CLIENT_METHODS = ["get", "list", "create", "update", "apply", "patch", "delete", "watch"];
const REGISTRY_METHODS = ["image", "digest", "listTags"];

// Taken at import, before most tests can fake them. The fakes of Jest and Vitest have one of these marks.
const { nextTick } = process;
const isRealNextTick = !("clock" in nextTick || "_isMockFunction" in nextTick);
const { sleep: fakeSleep } = FakeClock.prototype;

interface Call {
  method: string | symbol;
  /** A mock may take fake time. */
  isAsleep?: boolean;
}

/**
 * A rig's dependencies answer within a few microtasks, so a call that was not awaited may end before the handler does.
 * No socket or timer is that quick. These answer only once all else that can run has run, and a fake sleep ends last.
 */
export class LaterAnswers {
  readonly dc: DependencyContainer;
  readonly #interception = new Interception();
  readonly #rejections = new Rejections();
  /** The calls that would keep production's process alive. */
  #open = 0;
  /** Those of them that a fake sleep waits for. */
  readonly #awaited = new Set<Call>();
  #beingMade: Call | undefined;
  #fake: { clock: FakeClock; sleeps: FakeSleeps } | undefined;
  #isWaking = false;
  #cancelPatience: (() => void) | undefined;
  #hasSettled = false;
  #phase: "quick" | "waiting" | "exited" = "quick";

  constructor(dc: DependencyContainer) {
    const interception = this.#interception;
    let http: { given: unknown; intercepted: ReturnType<DependencyContainer["getHTTPClient"]> } | undefined;
    const getClock = () => {
      const clock = dc.getClock();
      if (originalOf(clock.sleep) === fakeSleep) this.#adopt(clock as FakeClock);
      return interception.inPlace(clock, ["sleep"], clock === this.#fake?.clock ? this.#sleep : this.#intercept);
    };
    this.dc = {
      ...dc,
      getK8sClient: () => interception.inPlace(dc.getK8sClient(), CLIENT_METHODS, this.#intercept),
      getClientConfig: interception.function(() => dc.getClientConfig(), "getClientConfig", this.#intercept),
      getClock,
      // These two take the clock as well, since a mock may sleep on it before the handler has asked for it.
      getRegistryClient: (...repo) => {
        getClock();
        return interception.inPlace(dc.getRegistryClient(...repo), REGISTRY_METHODS, this.#intercept);
      },
      getHTTPClient: () => {
        getClock();
        const given = dc.getHTTPClient();
        if (http?.given !== given)
          http = { given, intercepted: interception.function(given, "fetch", this.#intercept) };
        return http.intercepted;
      },
    };
  }

  /** As production's process does, waits a while for the work that the handler did not await. Gives its rejection. */
  async linger(): Promise<Error | undefined> {
    this.#hasSettled = true;
    this.#fake?.sleeps.noteSettled();
    const turn = () => new Promise<void>((resolve) => this.#afterTurn(resolve));
    const isBusy = () => this.#open > 0 || this.#isWaking;
    let turns = 0;
    do await turn();
    while (isBusy() && ++turns < QUICK_TURNS);
    if (isBusy()) {
      this.#phase = "waiting";
      const cancel = afterRealTime(LINGER_MS, () => {
        this.#phase = "exited";
      });
      while (isBusy() && this.#phase === "waiting") await turn();
      cancel();
    }
    this.#cancelPatience?.();
    this.#interception.end();
    return this.#rejections.end();
  }

  readonly #intercept: Interceptor = (method, make) => {
    const call: Call = { method };
    const outer = this.#beingMade;
    let result: unknown;
    try {
      this.#beingMade = call;
      result = make();
    } finally {
      this.#beingMade = outer;
    }
    const standIn = (target: unknown) => this.#interception.standIn(target as object, this.#intercept);
    if (method === "watch" || method === Symbol.asyncIterator) return standIn(result);
    if (typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then !== "function") return result;
    const later = this.#later(result, call);
    return this.#rejections.observe(method === "image" ? later.then(standIn) : later);
  };

  #later(answer: unknown, call: Call): Promise<unknown> {
    const begin = () => {
      this.#open++;
      this.#awaited.add(call);
    };
    const end = () => {
      this.#open--;
      this.#awaited.delete(call);
      this.#fake?.sleeps.noteCall();
      this.#wakeSoon();
    };
    // A watch's next event, or the end of a sleep on a test's own clock, may never come.
    const isDue = call.method !== "next" && call.method !== "sleep" && !call.isAsleep;
    if (isDue) begin();
    const delivering = (settle: (value: unknown) => void) => (value: unknown) => {
      if (!isDue) begin();
      const deliver = () => {
        if (this.#phase === "exited") return;
        settle(value);
        // By then, what follows from the answer has run.
        this.#afterTurn(end);
      };
      // A request that is raced against a sleep wins.
      this.#afterTurn(call.method === "sleep" ? () => this.#afterTurn(deliver) : deliver);
    };
    return new Promise((resolve, reject) => Promise.resolve(answer).then(delivering(resolve), delivering(reject)));
  }

  #adopt(clock: FakeClock): void {
    this.#fake ??= { clock, sleeps: new FakeSleeps(clock) };
    if (this.#hasSettled) this.#fake.sleeps.noteSettled();
  }

  readonly #sleep: Interceptor = (method, make, [ms]) => {
    if (method !== "sleep" || !this.#fake) return make();
    if (this.#beingMade) this.#beingMade.isAsleep = true;
    const woken = this.#fake.sleeps.add(ms as number);
    this.#wakeSoon();
    return this.#rejections.observe(woken);
  };

  #wakeSoon(): void {
    this.#cancelPatience?.();
    if (this.#isWaking || this.#fake?.sleeps.nextMs === undefined) return;
    this.#isWaking = true;
    this.#afterTurn(() => this.#wake());
  }

  #wake(): void {
    this.#isWaking = false;
    const ms = this.#fake?.sleeps.nextMs;
    if (ms === undefined || this.#phase === "exited") return;
    if (this.#awaited.size === 0) {
      this.#fake?.sleeps.wakeNext();
      // What follows from it may be the run's error, so it gets a turn even if it was the last.
      this.#isWaking = true;
      this.#afterTurn(() => this.#wake());
      return;
    }
    // A test of a time limit gives a mock that never answers. The rig's own server always starts.
    this.#cancelPatience = afterRealTime(Math.min(ms, LINGER_MS), () => {
      for (const call of this.#awaited) if (call.method !== "getClientConfig") this.#awaited.delete(call);
      this.#wakeSoon();
    });
  }

  /** A tick comes before any timer, fake or real, so a test's timing stays. But endless ticks would starve ours. */
  #afterTurn(callback: () => void): void {
    if (isRealNextTick && this.#phase === "quick") void Promise.resolve().then(() => nextTick(callback));
    else afterRealTime(0, callback);
  }
}
