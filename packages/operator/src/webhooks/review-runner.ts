import type { BindingContext } from "@hookrig/core";
import type { HookAnswer, HookCall } from "@hookrig/core/internal";
import { afterRealTime, toError } from "@hookrig/manifests/internal";
import type { Endpoints } from "../module/endpoints";
import type { ModuleState } from "../module/state";
import type { Queue } from "../queue/queue";
import { applyOutput } from "../run/apply-output";
import { snapshotsOf } from "../run/contexts";
import { RunRecord } from "../run/run-record";
import type { Runner } from "../run/runner";
import { RunError } from "../run-error";
import { Nesting } from "./nesting";
import { ReviewSnapshots } from "./review-snapshots";
import type { Route } from "./routes";
import { DEADLINE_EXCEEDED, ReviewTimeout, type TimeLimit } from "./time-limit";

type Subject = Pick<BindingContext, "review" | "fromVersion" | "toVersion">;

export interface ReviewRun {
  /** Its `error` is whatever made the operator count the run as failed. */
  record: RunRecord;
  answer: HookAnswer;
}

/** A review that is waited for. */
export interface OpenReview {
  endpoints: Endpoints;
  /** Aborts at its time limit, or when the rig closes. */
  signal: AbortSignal;
  /** Of its latest run. */
  record: RunRecord;
}

export interface FailedReview {
  /** What the operator answered, such as `Hook failed`. */
  excuse: string;
  reason: string;
}

/** Runs hooks for reviews: at once, outside the queue, and any number at a time. */
export class ReviewRunner {
  readonly nesting: Nesting;
  readonly failures: FailedReview[] = [];
  readonly #module: ModuleState;
  readonly #queue: Queue;
  readonly #runner: Runner;
  readonly #snapshots: ReviewSnapshots;
  // One for each review, since Node warns of a signal with many listeners.
  readonly #open = new Set<AbortController>();
  isClosed = false;
  hasHadReview = false;

  constructor(module: ModuleState, queue: Queue, runner: Runner) {
    // No other operator serves webhooks.
    this.#module = { ...module, operator: "shell-operator" };
    this.#queue = queue;
    this.#runner = runner;
    this.nesting = new Nesting(module.endpoints);
    this.#snapshots = new ReviewSnapshots(module, queue);
  }

  /**
   * At its time limit a review counts as failed, its hook is ended, and this rejects with a ReviewTimeout. The timer is
   * set before the API server's, so the failure is known by the time that the writer goes on.
   */
  open<T>({ seconds, complaint }: TimeLimit, answer: (review: OpenReview) => Promise<T>): Promise<T> {
    this.hasHadReview = true;
    return this.nesting.enter((endpoints) => {
      const controller = new AbortController();
      const review = { endpoints, signal: controller.signal, record: new RunRecord("") };
      this.#open.add(controller);
      return new Promise<T>((resolve, reject) => {
        const cancel = afterRealTime(seconds * 1000, () => {
          const error = new ReviewTimeout(complaint, () => review.record.seeError());
          controller.abort(error);
          this.conclude(review.record, { excuse: DEADLINE_EXCEEDED, error });
          reject(error);
        });
        controller.signal.addEventListener("abort", cancel);
        answer(review).finally(cancel).then(resolve, reject);
      }).finally(() => this.#open.delete(controller));
    });
  }

  async run(route: Route, subject: Subject, review: OpenReview): Promise<ReviewRun> {
    const { endpoints, signal } = review;
    const module = this.#module;
    const { hook, binding } = route;
    const record = new RunRecord(hook.plan.name);
    review.record = record;
    const items = await this.#snapshots.of(route);
    const snapshots = binding.snapshotsFrom && { snapshots: snapshotsOf(items, () => true) };
    const context = { binding: binding.name, type: binding.type, ...subject, ...snapshots };
    record.input = { contexts: () => [context], bindings: hook.plan.kubernetes.map(({ name }) => name) };

    const unsubscribe = module.store.subscribe((change) => signal.aborted || record.writes.push(change));
    try {
      // A hook that started now would open a socket that nobody closes.
      if (this.isClosed) throw new Error("The rig was closed.");
      const call = this.#call(record, endpoints, signal);
      const { output, error, refusal, answer = {}, doubts = [] } = await hook.port.run(call);
      throwIfLate(signal);
      for (const doubt of doubts) module.cautions.doubt(doubt);
      record.output = output;
      if (error) throw error;
      if (refusal) throw new RunError(refusal.stage, refusal.message);
      await applyOutput(output, hook.plan, module);
      throwIfLate(signal);
      return { record, answer };
    } catch (error) {
      throwIfLate(signal);
      record.error = toError(error);
      return { record, answer: {} };
    } finally {
      unsubscribe();
      module.account.runEnded(record, module.cautions);
    }
  }

  /** Makes the run known to the test. One that failed has an `excuse`, which is all that the caller learns. */
  conclude(record: RunRecord, failure?: { excuse: string; error: Error }): void {
    if (failure) {
      const { excuse, error } = failure;
      record.error = error;
      record.isErrorSeen = excuse.includes(error.message);
      this.failures.push({ excuse, reason: error.message });
      this.#module.logger.named("operator").error(record.isErrorSeen ? excuse : `${excuse}: ${error.message}`);
    }
    this.#queue.ranNothing = false;
    this.#runner.adopt(record);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const controller of this.#open) controller.abort(new Error("The rig was closed."));
    await this.nesting.close();
  }

  #call({ input }: RunRecord, endpoints: Endpoints, signal: AbortSignal): HookCall {
    const { operator, folder, mode, dc, logger } = this.#module;
    return {
      ...input,
      values: {},
      configValues: {},
      operator,
      moduleName: undefined,
      moduleDir: folder,
      application: undefined,
      dc: { ...dc, getClientConfig: () => endpoints.kubeconfig() },
      endpoints,
      logger,
      signal: () => signal,
      strict: mode.pick({ lenient: false, strict: true }),
    };
  }
}

/** A review that has timed out is concluded already, and nothing more may come of it. */
function throwIfLate({ reason }: AbortSignal): void {
  if (reason instanceof ReviewTimeout) throw reason;
}
