import type { StoreChange } from "@hookrig/fake-cluster/internal";
import { InputError } from "@hookrig/manifests/internal";
import type { Run, RunRecord } from "../run/run-record";
import type { Runner } from "../run/runner";
import { RunError } from "../run-error";
import type { World } from "../world";
import { lifecycleTriggers, namedTriggers, synchronizationRuns, type Trigger, usualTriggers } from "./triggers";
import { endlessRuns, tooManyEvents } from "./unsettled";

/** A run, or the moment of start-up when the bindings begin to watch. */
type Task = Trigger[] | "watch";
type HelmReason = "start-up" | "settings" | "values";

/** The operator's queue: decides when the hook runs, and why. */
export class Lifecycle {
  readonly #world: World;
  readonly #runner: Runner;
  #started = false;
  #tasks: Task[] = [];
  #helmRound: { first: Task; reason: HelmReason } | undefined;
  #changes: StoreChange[] = [];
  #unsubscribe: (() => void) | undefined;

  constructor(world: World, runner: Runner) {
    this.#world = world;
    this.#runner = runner;
  }

  async runOnce(binding: string | undefined, signal: AbortSignal | undefined): Promise<void> {
    const { plan } = this.#world;
    const triggers = binding === undefined ? usualTriggers(plan) : namedTriggers(plan, binding);
    if (this.#started) this.#subscribe();
    const overtaken = this.#changes.length;
    await this.#runner.list();
    // Not before the listing: if that fails, only these changes can still bring the snapshots up to date.
    this.#changes.splice(0, overtaken);
    this.#tasks = [];
    this.#followUp(triggers, await this.#runner.run(triggers, signal));
  }

  /** A second call starts over, as a restarted operator would. */
  start(maxRuns: number): Promise<Run[]> {
    const { plan } = this.#world;
    this.stop();
    this.#started = true;
    this.#tasks = [
      ...lifecycleTriggers(plan, "onStartup").map((trigger) => [trigger]),
      "watch",
      ...synchronizationRuns(plan),
    ];
    this.#queueHelm("start-up");
    return this.settle(maxRuns);
  }

  async settle(maxRuns: number): Promise<Run[]> {
    if (!this.#started)
      throw new InputError("settle() needs a start() that got as far as watching. For a single run, use runHook().");
    const runs: Run[] = [];
    await this.#noticeChanges();
    const askedFor = this.#tasks.filter((task) => task !== "watch").length;
    for (let task = this.#tasks[0]; task; task = this.#tasks[0]) {
      if (task !== "watch" && task[0] && runs.length >= maxRuns) {
        throw askedFor > maxRuns ? tooManyEvents(maxRuns, this.#tasks.length) : endlessRuns(runs, task[0]);
      }
      this.#tasks.shift();
      if (task === "watch") await this.#watch();
      else {
        const record = await this.#runner.run(task, undefined);
        runs.push(record.summary());
        this.#followUp(task, record);
        if (record.error && !task.every((trigger) => trigger.type !== "Lifecycle" && trigger.binding.allowFailure))
          break;
      }
      await this.#noticeChanges();
    }
    return runs;
  }

  settingsChanged(): void {
    this.#queueHelm("settings");
  }

  stop(): void {
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
    this.#started = false;
    this.#changes = [];
    this.#tasks = [];
  }

  #subscribe(): void {
    this.#unsubscribe ??= this.#world.store.subscribe((change) => this.#changes.push(change));
  }

  async #watch(): Promise<void> {
    this.#changes = [];
    this.#subscribe();
    try {
      await this.#runner.list();
    } catch (error) {
      this.stop();
      throw error;
    }
  }

  async #noticeChanges(): Promise<void> {
    const failures: RunError[] = [];
    for (const change of this.#changes.splice(0)) {
      for (const monitor of this.#runner.monitors) {
        try {
          for (const event of await monitor.notice(change))
            this.#tasks.push([{ type: "Event", binding: monitor.binding, event }]);
        } catch (error) {
          if (!(error instanceof RunError)) throw error;
          failures.push(error);
        }
      }
    }
    const [first] = failures;
    if (!first) return;
    if (failures.length === 1) throw first;
    const shown = failures.slice(0, 5).map(({ message }) => message);
    throw new RunError("snapshots", [`${failures.length} events were dropped.`, ...shown].join("\n"), {
      cause: first.cause,
    });
  }

  #followUp([trigger]: Trigger[], record: RunRecord): void {
    const step = trigger?.type === "Lifecycle" ? trigger.key : undefined;
    if (step === "onBeforeDeleteHelm" || step === "onAfterDeleteHelm") return;
    const leadsToHelmAnyway = step === "onStartup" || step === "onBeforeHelm";
    if (record.changed("configValues")) this.#queueHelm("settings");
    else if (!leadsToHelmAnyway && record.changed("values")) this.#queueHelm("values");
  }

  /** A round that is already waiting serves a later change too, but start-up's does not serve a change of settings. */
  #queueHelm(reason: HelmReason): void {
    if (!this.#started) return;
    const waiting = this.#helmRound && this.#tasks.includes(this.#helmRound.first) ? this.#helmRound.reason : undefined;
    if (waiting && !(waiting === "start-up" && reason === "settings")) return;
    const round = lifecycleTriggers(this.#world.plan, "onBeforeHelm", "onAfterHelm").map((trigger) => [trigger]);
    this.#helmRound = round[0] && { first: round[0], reason };
    this.#tasks.push(...round);
  }
}
