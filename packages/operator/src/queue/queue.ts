import type { Backdoor, StoreChange } from "@hookrig/fake-cluster/internal";
import { InputError } from "@hookrig/manifests/internal";
import type { InstalledHook } from "../hook/installed-hook";
import { namedTriggers, usualTriggers } from "../hook/triggers";
import type { RunRecord } from "../run/run-record";
import type { Runner } from "../run/runner";
import { addEventTasks } from "./events";
import { roundAfter } from "./round-after";
import { allowsFailure, newRound, type Round, stepTasks, synchronizationTasks, type Task } from "./tasks";
import { endlessRuns, tooManyEvents } from "./unsettled";

/** The operator's queue: decides which of a module's hooks runs when, and why. */
export class Queue {
  readonly #hooks: readonly InstalledHook[];
  readonly #store: Backdoor;
  readonly #runner: Runner;
  #started = false;
  /** `watch` is the moment of start-up when the bindings begin to watch. */
  #tasks: (Task | "watch")[] = [];
  #latestRound: Round | undefined;
  #changes: StoreChange[] = [];
  #unsubscribe: (() => void) | undefined;

  constructor(hooks: readonly InstalledHook[], store: Backdoor, runner: Runner) {
    this.#hooks = hooks;
    this.#store = store;
    this.#runner = runner;
  }

  async runOnce(hook: InstalledHook, binding: string | undefined, signal: AbortSignal | undefined): Promise<void> {
    const triggers = binding === undefined ? usualTriggers(hook.plan) : namedTriggers(hook.plan, binding);
    if (this.#started) this.#subscribe();
    const overtaken = this.#changes.length;
    await this.#runner.list(this.#hooks);
    // Not before the listing: if that fails, only these changes can still bring the snapshots up to date.
    this.#changes.splice(0, overtaken);
    this.#tasks = [];
    this.#followUp({ hook, triggers }, await this.#runner.run(hook, triggers, signal));
  }

  /** A second call starts over, as a restarted operator would. */
  start(maxRuns: number): Promise<RunRecord[]> {
    this.stop();
    this.#started = true;
    this.#tasks = [...stepTasks(this.#hooks, "onStartup"), "watch", ...synchronizationTasks(this.#hooks)];
    this.#queueRound("start-up");
    return this.settle(maxRuns);
  }

  async settle(maxRuns: number): Promise<RunRecord[]> {
    if (!this.#started)
      throw new InputError("settle() needs a start() that got as far as watching. For a single run, use runHook().");
    const runs: RunRecord[] = [];
    await this.#noticeChanges();
    const askedFor = this.#tasks.filter((task) => task !== "watch").length;
    for (let task = this.#tasks[0]; task; task = this.#tasks[0]) {
      if (task !== "watch" && task.triggers[0] && runs.length >= maxRuns) {
        throw askedFor > maxRuns ? tooManyEvents(maxRuns, this.#tasks.length) : endlessRuns(runs, task.triggers[0]);
      }
      this.#tasks.shift();
      if (task === "watch") await this.#watch();
      else {
        const record = await this.#runner.run(task.hook, task.triggers, undefined);
        runs.push(record);
        this.#followUp(task, record);
        if (record.error && !allowsFailure(task)) break;
      }
      await this.#noticeChanges();
    }
    return runs;
  }

  settingsChanged(): void {
    this.#queueRound("settings");
  }

  stop(): void {
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
    this.#started = false;
    this.#changes = [];
    this.#tasks = [];
  }

  #subscribe(): void {
    this.#unsubscribe ??= this.#store.subscribe((change) => this.#changes.push(change));
  }

  async #watch(): Promise<void> {
    this.#changes = [];
    this.#subscribe();
    try {
      await this.#runner.list(this.#hooks);
    } catch (error) {
      this.stop();
      throw error;
    }
  }

  #noticeChanges(): Promise<void> {
    return addEventTasks(this.#changes.splice(0), this.#hooks, (task) => this.#tasks.push(task));
  }

  #followUp(task: Task, record: RunRecord): void {
    const reason = this.#started && roundAfter(task, record);
    if (reason) this.#queueRound(reason);
  }

  /** A round that is already waiting serves a later change too, but start-up's does not serve a change of settings. */
  #queueRound(reason: Round["reason"]): void {
    if (!this.#started) return;
    const [first] = this.#latestRound?.tasks ?? [];
    const waiting = first && this.#tasks.includes(first) ? first.round?.reason : undefined;
    if (waiting && !(waiting === "start-up" && reason === "settings")) return;
    this.#latestRound = newRound(this.#hooks, reason);
    this.#tasks.push(...this.#latestRound.tasks);
  }
}
