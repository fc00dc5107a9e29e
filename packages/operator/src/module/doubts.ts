import type { JsonObject } from "@hookrig/core";
import type { HookPlan } from "../hook/plan";
import type { Trigger } from "../hook/triggers";
import { cautionOfUnsent } from "../hook/unsent";
import type { Queue } from "../queue/queue";
import type { Runner } from "../run/runner";
import type { ValuesTarget } from "../values/values-store";
import type { Webhooks } from "../webhooks/webhooks";
import { whyNoSuchPath } from "./no-such-path";
import type { ModuleState } from "./state";

/** Looks for what a test has left out, at the moments when a rig can know of it. */
export class Doubts {
  readonly #state: ModuleState;
  readonly #queue: Queue;
  readonly #runner: Runner;

  constructor(state: ModuleState, queue: Queue, runner: Runner) {
    this.#state = state;
    this.#queue = queue;
    this.#runner = runner;
  }

  beforeSingleRun(plan: HookPlan, triggers: Trigger[], isNamed: boolean): void {
    const { mode, cautions } = this.#state;
    const waiting = this.#queue.firstWaiting();
    if (waiting)
      cautions.doubt(`the hook has not run yet for ${waiting}, and this run drops that event. Add settle before it.`);
    const unsent = mode.pick({ lenient: undefined, strict: cautionOfUnsent })?.(plan, triggers, isNamed);
    if (unsent) cautions.say(unsent);
  }

  /** The test checks something that the hook should have done. */
  beforeVerdict(): void {
    const waiting = this.#queue.firstWaiting();
    if (waiting) this.#state.cautions.doubt(`the hook has not run yet for ${waiting}. Add settle before this check.`);
  }

  /** A test that checks anything may still ask for the error, until it next awaits. */
  afterCheck(): void {
    if (this.#runner.failed.length > 0) void Promise.resolve().then(() => this.#ofUnseenErrors());
  }

  /** The test checks that the last run succeeded. */
  afterCheckOfSuccess(): void {
    if (!this.#queue.ranNothing) return;
    this.#state.cautions.doubt(
      "the last settle() or start() ran no hook, so this success is an earlier run's. If no run is right, check that it gave an empty list.",
    );
  }

  /** The test checks that an object of this Namespace is not there. */
  ofAbsence(label: string, namespace: string | undefined): void {
    if (!namespace || this.#state.store.hasSeenNamespace(namespace)) return;
    this.#state.cautions.doubt(
      `${label} could not have existed, since there never was a Namespace "${namespace}". Correct the namespace, or add it to the state.`,
    );
  }

  /** The test patches or checks these fields of an object. */
  ofUnknownFields(part: JsonObject & { apiVersion?: string; kind: string }): void {
    const { store, cautions } = this.#state;
    const resource = store.resolve(part.apiVersion, part.kind);
    for (const field of store.describeUnknownFields(resource, part)) cautions.doubt(`this ${resource.kind} ${field}`);
  }

  ofMissingValue(target: ValuesTarget, path: string): void {
    const reason = whyNoSuchPath(this.#state.values, target, path);
    if (reason) this.#state.cautions.doubt(reason);
  }

  atClose(): void {
    const waiting = this.#queue.firstWaiting();
    if (waiting) this.#state.cautions.doubt(`the rig closed before the hook ran for ${waiting}. Add settle after it.`);
    this.#ofUnseenErrors();
    for (const fault of this.#state.store.unfiredFaults()) {
      this.#state.cautions.doubt(
        `a fault never fired: ${fault}. Make it match a request that the hook sends: cluster.requests() lists them.`,
      );
    }
  }

  ofWebhooksAtClose({ missed, hasHadReview }: Webhooks): void {
    missed.atEnd(hasHadReview);
    const { store, cautions } = this.#state;
    if (!missed.needsReview || hasHadReview || this.#runner.last || store.hasPolicyJudged()) return;
    cautions.doubt(
      "the rig closed, and its hook was never asked. After start(), write through kubeClient() what its rules and selectors match, or read a version that it converts to; or call review(). To show that a write is left out, make one that matches too.",
    );
  }

  #ofUnseenErrors(): void {
    for (const { error, isErrorSeen } of this.#runner.failed.splice(0)) {
      if (isErrorSeen) continue;
      this.#state.cautions.doubt(
        `the hook failed, and the test did not ask for the error: ${error?.message}\nCheck hookError() or toSucceed() after a run, and the error of each run that start() and settle() give.`,
      );
    }
  }
}
