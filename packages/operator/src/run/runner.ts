import { toError } from "@hookrig/manifests/internal";
import { ensureApplicationNamespace, noteMissingNamespaces, noteNamespaceReads } from "../cluster/namespaces";
import type { InstalledHook } from "../hook/installed-hook";
import type { Trigger } from "../hook/triggers";
import type { Divergence } from "../mode/mode";
import type { ModuleState } from "../module/state";
import { RunError } from "../run-error";
import { applyAfterError, applyOutput } from "./apply-output";
import { hookCall } from "./hook-call";
import { runInput } from "./run-input";
import { RunRecord } from "./run-record";

type DivergenceListener = (divergence: Divergence) => void;

/** Makes one run at a time, of any hook of a module: its input, the call, then what it asked for. */
export class Runner {
  last: RunRecord | undefined;
  /** The runs whose hook failed, until they are checked for an error that nobody saw. */
  readonly failed: RunRecord[] = [];
  readonly #module: ModuleState;
  readonly #onDivergence: DivergenceListener | undefined;
  // Node makes a controller's signal, which is the costly part, on first use.
  readonly #closing = new AbortController();
  #isRunning = false;

  constructor(module: ModuleState, onDivergence: DivergenceListener | undefined) {
    this.#module = module;
    this.#onDivergence = onDivergence;
  }

  /** Lists every binding afresh. A failure counts as the last run, so that an older success cannot pass for it. */
  async list(hooks: readonly InstalledHook[]): Promise<void> {
    for (const { plan, monitors } of hooks) {
      try {
        for (const monitor of monitors) await monitor.list();
      } catch (error) {
        this.last = new RunRecord(plan.name);
        this.last.failure = toError(error);
        this.#report(this.last);
        throw error;
      }
    }
  }

  async run(hook: InstalledHook, triggers: Trigger[], signal: AbortSignal | undefined): Promise<RunRecord> {
    const module = this.#module;
    const record = new RunRecord(hook.plan.name);
    this.last = record;
    this.#isRunning = true;
    ensureApplicationNamespace(module);
    const unsubscribe = module.store.subscribe((change) => record.writes.push(change));
    const stopNoting = noteNamespaceReads(module);
    const endLoan = module.account.lendClient();
    try {
      record.begin(module.values);
      record.input = runInput(hook, triggers, module);
      const call = hookCall(module, record.input, () => signal ?? this.#closing.signal);
      const { output, error, refusal, doubts } = await hook.port.run(call);
      if (doubts) for (const doubt of doubts) module.cautions.doubt(doubt);
      record.output = output;
      record.error = error;
      if (error) this.failed.push(record);
      try {
        if (error) applyAfterError(output, module);
        else if (refusal) throw new RunError(refusal.stage, refusal.message);
        else await applyOutput(output, hook.plan, module);
      } finally {
        module.values.close?.();
        record.end(module.values);
      }
      return record;
    } catch (error) {
      record.failure = toError(error);
      throw error;
    } finally {
      this.#isRunning = false;
      unsubscribe();
      stopNoting();
      endLoan?.();
      module.account.runEnded(record, module.cautions);
      noteMissingNamespaces(record.writes, module);
      this.#report(record);
    }
  }

  /** A run that was made outside the queue has ended. It becomes the last, unless it was made within one of the queue's. */
  adopt(record: RunRecord): void {
    if (record.error) this.failed.push(record);
    if (this.#isRunning) return;
    this.last = record;
    noteMissingNamespaces(record.writes, this.#module);
    this.#report(record);
  }

  /** A failure between runs counts as the last run's, whose success would otherwise pass for the whole. */
  noteFailure(error: unknown): void {
    this.last ??= new RunRecord("");
    this.last.failure = toError(error);
  }

  /** Aborts `input.signal`, where the test gave none of its own. */
  abort(): void {
    this.#closing.abort(new Error("The rig was closed."));
  }

  #report(record: RunRecord): void {
    record.divergences = this.#module.mode.takeDivergences();
    for (const divergence of record.divergences) this.#onDivergence?.({ ...divergence });
  }
}
