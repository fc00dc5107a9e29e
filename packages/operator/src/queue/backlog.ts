import type { InstalledHook } from "../hook/installed-hook";
import { newRound, type Round, stepTasks, synchronizationTasks, type Task } from "./tasks";

/** `watch` is the moment of start-up when the bindings begin to watch. */
type Entry = Task | "watch";

/** The tasks that wait, in their order. */
export class Backlog {
  /** Whether events have ever run one by one where the operator might have merged them. */
  couldHaveMerged = false;
  readonly #hooks: readonly InstalledHook[];
  #entries: Entry[] = [];
  #latestRound: Round | undefined;

  constructor(hooks: readonly InstalledHook[]) {
    this.#hooks = hooks;
  }

  get next(): Entry | undefined {
    return this.#entries[0];
  }

  get runs(): number {
    return this.#entries.filter((entry) => entry !== "watch").length;
  }

  startUp(): void {
    this.#entries = [...stepTasks(this.#hooks, "onStartup"), "watch", ...synchronizationTasks(this.#hooks)];
    this.addRound("start-up");
  }

  add(task: Task): void {
    this.#entries.push(task);
  }

  /** A round that is already waiting serves a later change too, but start-up's does not serve a change of settings. */
  addRound(reason: Round["reason"]): void {
    const waiting = this.waitingRound();
    if (waiting && !(waiting === "start-up" && reason === "settings")) return;
    this.#latestRound = newRound(this.#hooks, reason);
    this.#entries.push(...this.#latestRound.tasks);
  }

  waitingRound(): Round["reason"] | undefined {
    const [first] = this.#latestRound?.tasks ?? [];
    return first && this.#entries.includes(first) ? first.round?.reason : undefined;
  }

  /** Removes the next entry. With `merge`, the events that can share its run come with it. */
  take(merge: boolean): Entry | undefined {
    const first = this.#entries.shift();
    if (!isEvent(first) || (!merge && this.couldHaveMerged)) return first;
    const followers = this.#followersOf(first);
    if (followers.size === 0) return first;
    if (!merge) {
      this.couldHaveMerged = true;
      return first;
    }
    this.#entries = this.#entries.filter((entry) => !followers.has(entry as Task));
    return { hook: first.hook, triggers: [first, ...followers].flatMap(({ triggers }) => triggers) };
  }

  clear(): void {
    this.#entries = [];
  }

  /** The same hook's events in the same queue, up to any other task there. */
  #followersOf(first: Task): Set<Task> {
    const followers = new Set<Task>();
    for (const entry of this.#entries) {
      if (queueOf(entry) !== queueOf(first)) continue;
      if (!isEvent(entry) || entry.hook !== first.hook) break;
      followers.add(entry);
    }
    return followers;
  }
}

function isEvent(entry: Entry | undefined): entry is Task {
  return typeof entry === "object" && entry.triggers[0]?.type === "Event";
}

function queueOf(entry: Entry): string {
  const trigger = entry === "watch" ? undefined : entry.triggers[0];
  return trigger?.type === "Event" ? trigger.binding.queue : "main";
}
