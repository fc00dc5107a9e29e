import type { BindingContext } from "@hookrig/core";
import type { HookAnswer, HookCall } from "@hookrig/core/internal";
import { toError } from "@hookrig/manifests/internal";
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

type Subject = Pick<BindingContext, "review" | "fromVersion" | "toVersion">;

export interface ReviewRun {
  /** Its `error` is whatever made the operator count the run as failed. */
  record: RunRecord;
  answer: HookAnswer;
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
  // One for each run, since Node warns of a signal with many listeners.
  readonly #open = new Set<AbortController>();
  isClosed = false;

  constructor(module: ModuleState, queue: Queue, runner: Runner) {
    // No other operator serves webhooks.
    this.#module = { ...module, operator: "shell-operator" };
    this.#queue = queue;
    this.#runner = runner;
    this.nesting = new Nesting(module.endpoints);
    this.#snapshots = new ReviewSnapshots(module, queue);
  }

  async run(route: Route, subject: Subject, endpoints: Endpoints): Promise<ReviewRun> {
    const module = this.#module;
    const { hook, binding } = route;
    const record = new RunRecord(hook.plan.name);
    const items = await this.#snapshots.of(route);
    const snapshots = binding.snapshotsFrom && { snapshots: snapshotsOf(items, () => true) };
    const context = { binding: binding.name, type: binding.type, ...subject, ...snapshots };
    record.input = { contexts: () => [context], bindings: hook.plan.kubernetes.map(({ name }) => name) };

    const controller = new AbortController();
    this.#open.add(controller);
    const unsubscribe = module.store.subscribe((change) => record.writes.push(change));
    try {
      // A hook that started now would open a socket that nobody closes.
      if (this.isClosed) throw new Error("The rig was closed.");
      const call = this.#call(record, endpoints, controller.signal);
      const { output, error, refusal, answer = {}, doubts = [] } = await hook.port.run(call);
      for (const doubt of doubts) module.cautions.doubt(doubt);
      record.output = output;
      if (error) throw error;
      if (refusal) throw new RunError(refusal.stage, refusal.message);
      await applyOutput(output, hook.plan, module);
      return { record, answer };
    } catch (error) {
      record.error = toError(error);
      return { record, answer: {} };
    } finally {
      this.#open.delete(controller);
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
