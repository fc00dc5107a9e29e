import type { DependencyContainer, Json } from "@hookrig/core";
import { declaredSnapshots } from "@hookrig/core/internal";
import { toError } from "@hookrig/manifests/internal";
import { ensureApplicationNamespace, noteMissingNamespaces, noteNamespaceReads } from "../cluster/namespaces";
import { bindingContexts } from "../lifecycle/contexts";
import type { Trigger } from "../lifecycle/triggers";
import type { Divergence } from "../mode/mode";
import { Monitor } from "../snapshots/monitor";
import { snapshotValues } from "../snapshots/snapshot-values";
import type { World } from "../world";
import { applyAfterError, applyOutput } from "./apply-output";
import { type AnyHookFunc, callHandler } from "./call-handler";
import { RunRecord } from "./run-record";

interface Hook {
  handler: AnyHookFunc;
  dc: DependencyContainer;
  onDivergence: ((divergence: Divergence) => void) | undefined;
}

/** Makes one run at a time: snapshots, the handler, then what it asked for. */
export class Runner {
  readonly monitors: readonly Monitor[];
  last: RunRecord | undefined;
  readonly #world: World;
  readonly #hook: Hook;
  // Node makes a controller's signal, which is the costly part, on first use.
  readonly #closing = new AbortController();

  constructor(world: World, hook: Hook) {
    this.#world = world;
    this.#hook = hook;
    this.monitors = world.plan.kubernetes.map((binding) => new Monitor(binding, world));
  }

  /** Lists every binding afresh. A failure counts as the last run, so that an older success cannot pass for it. */
  async list(): Promise<void> {
    try {
      for (const monitor of this.monitors) await monitor.list();
    } catch (error) {
      this.last = new RunRecord();
      this.last.failure = toError(error);
      this.#report(this.last);
      throw error;
    }
  }

  async run(triggers: Trigger[], signal: AbortSignal | undefined): Promise<RunRecord> {
    const world = this.#world;
    const record = new RunRecord();
    this.last = record;
    ensureApplicationNamespace(world);
    const unsubscribe = world.store.subscribe((change) => record.writes.push(change));
    const stopNoting = noteNamespaceReads(world);
    try {
      record.begin(world.values);
      this.#takeSnapshots(triggers, record);
      const { snapshots, contexts } = record;
      const call = {
        snapshots,
        bindingContexts: contexts,
        dc: this.#hook.dc,
        signal: () => signal ?? this.#closing.signal,
      };
      const { output, error, refusal } = await callHandler(this.#hook.handler, call, world);
      record.output = output;
      record.error = error;
      try {
        if (error) applyAfterError(output, world);
        else if (refusal) throw refusal;
        else await applyOutput(output, world);
      } finally {
        world.values.close?.();
        record.end(world.values);
      }
      return record;
    } catch (error) {
      record.failure = toError(error);
      throw error;
    } finally {
      unsubscribe();
      stopNoting();
      noteMissingNamespaces(record.writes, world);
      this.#report(record);
    }
  }

  /** Aborts `input.signal`, where the test gave none of its own. */
  abort(): void {
    this.#closing.abort(new Error("The rig was closed."));
  }

  #takeSnapshots(triggers: Trigger[], record: RunRecord): void {
    const [first] = triggers;
    const isStartup = first?.type === "Lifecycle" && first.key === "onStartup";
    const items = new Map(this.monitors.map((monitor) => [monitor.binding, isStartup ? [] : monitor.items()]));
    const values = new Map<string, Json[]>();
    for (const [{ name }, list] of items)
      if (!values.has(name)) values.set(name, snapshotValues(name, list, this.#world));
    record.snapshots = declaredSnapshots(values);
    record.contexts = bindingContexts.bind(undefined, triggers, items);
  }

  #report(record: RunRecord): void {
    record.divergences = this.#world.mode.takeDivergences();
    for (const divergence of record.divergences) this.#hook.onDivergence?.({ ...divergence });
  }
}
