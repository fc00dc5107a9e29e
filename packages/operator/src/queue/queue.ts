import type { Backdoor } from "@hookrig/fake-cluster/internal";
import { InputError } from "@hookrig/manifests/internal";
import type { InstalledHook } from "../hook/installed-hook";
import type { Trigger } from "../hook/triggers";
import type { RunRecord } from "../run/run-record";
import type { Runner } from "../run/runner";
import { Backlog } from "./backlog";
import { Departures } from "./departures";
import { addEventTasks, firstThatRuns } from "./events";
import { Inbox } from "./inbox";
import { roundAfter } from "./round-after";
import { allowsFailure, type Task } from "./tasks";
import { endlessRuns, tooManyEvents } from "./unsettled";

/** The operator's queue: decides which of a module's hooks runs when, and why. */
export class Queue {
  /** Whether the last start or settle made no run. */
  ranNothing = false;
  readonly #hooks: readonly InstalledHook[];
  readonly #runner: Runner;
  readonly #inbox: Inbox;
  readonly #backlog: Backlog;
  readonly #departures: Departures | undefined;
  #started = false;
  #isWatching = false;
  #hasNewSettings = false;

  constructor(hooks: readonly InstalledHook[], store: Backdoor, runner: Runner, isStrict: boolean) {
    this.#hooks = hooks;
    this.#runner = runner;
    this.#inbox = new Inbox(store);
    this.#backlog = new Backlog(hooks);
    this.#departures = isStrict ? new Departures(store) : undefined;
  }

  /** Whether the kubernetes bindings have started. */
  get isWatching(): boolean {
    return this.#isWatching;
  }

  get couldHaveMerged(): boolean {
    return this.#backlog.couldHaveMerged;
  }

  async runOnce(hook: InstalledHook, triggers: Trigger[], signal: AbortSignal | undefined): Promise<void> {
    if (this.#started) this.#inbox.open();
    this.finishDeletions();
    const overtaken = this.#inbox.size;
    await this.#runner.list(this.#hooks);
    // Not before the listing: if that fails, only these changes can still bring the snapshots up to date.
    this.#inbox.take(overtaken);
    this.#backlog.clear();
    this.ranNothing = false;
    try {
      await this.#run({ hook, triggers }, signal);
    } finally {
      this.#runsEnded();
    }
  }

  /** A second call starts over, as a restarted operator would. */
  start(maxRuns: number, merge = false): Promise<RunRecord[]> {
    this.stop();
    this.#started = true;
    this.#backlog.startUp();
    return this.settle(maxRuns, merge);
  }

  async settle(maxRuns: number, merge = false): Promise<RunRecord[]> {
    if (!this.#started)
      throw new InputError("settle() needs a start() that got as far as watching. For a single run, use runHook().");
    try {
      const runs = await this.#drain(maxRuns, merge);
      this.ranNothing = runs.length === 0;
      return runs;
    } catch (error) {
      this.#runner.noteFailure(error);
      throw error;
    } finally {
      this.#runsEnded();
    }
  }

  /** Names something that the test has done since the last run, and that a hook is still to run for. */
  firstWaiting(): string | undefined {
    if (!this.#started) return undefined;
    const settings = this.#hasNewSettings && this.#backlog.waitingRound() ? "the new settings" : undefined;
    return firstThatRuns(this.#inbox.sinceLastRun(), this.#hooks) ?? settings;
  }

  /** Lets each deleted Namespace go now, without a run in between. */
  finishDeletions(): void {
    this.#departures?.finish();
  }

  settingsChanged(): void {
    if (!this.#started) return;
    this.#hasNewSettings = true;
    this.#backlog.addRound("settings");
  }

  stop(): void {
    this.#departures?.end();
    this.#inbox.close();
    this.#backlog.clear();
    this.#started = this.#isWatching = false;
  }

  async #drain(maxRuns: number, merge: boolean): Promise<RunRecord[]> {
    const runs: RunRecord[] = [];
    await this.#noticeChanges();
    const isTooMuch = !merge && this.#backlog.runs > maxRuns;
    while (this.#backlog.next || this.#departures?.advance()) {
      const { next } = this.#backlog;
      if (typeof next === "object" && next.triggers[0] && runs.length >= maxRuns)
        throw isTooMuch ? tooManyEvents(maxRuns, this.#backlog.runs) : endlessRuns(runs, next.triggers[0]);
      const task = this.#backlog.take(merge);
      if (task === "watch") await this.#watch();
      else if (task) {
        const record = await this.#run(task, undefined);
        runs.push(record);
        if (record.error && !allowsFailure(task)) break;
      }
      await this.#noticeChanges();
    }
    return runs;
  }

  async #run(task: Task, signal: AbortSignal | undefined): Promise<RunRecord> {
    this.#departures?.runBegins();
    try {
      const record = await this.#runner.run(task.hook, task.triggers, signal);
      const reason = this.#started && roundAfter(task, record);
      if (reason) this.#backlog.addRound(reason);
      return record;
    } finally {
      this.#departures?.runEnds();
    }
  }

  #runsEnded(): void {
    this.#inbox.runEnded();
    this.#hasNewSettings = false;
  }

  async #watch(): Promise<void> {
    this.#inbox.open();
    try {
      await this.#runner.list(this.#hooks);
    } catch (error) {
      this.stop();
      throw error;
    }
    this.#isWatching = true;
    this.#departures?.begin(this.#hooks);
  }

  #noticeChanges(): Promise<void> {
    return addEventTasks(this.#inbox.take(), this.#hooks, (task) => this.#backlog.add(task));
  }
}
