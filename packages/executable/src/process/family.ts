import type { IOType } from "node:child_process";
import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { basename } from "node:path";

// A daemon leaves its session and loses its parent, so it is known by what it has inherited.
// There are two marks, since `env -i` drops the one and Python's subprocess closes the other.
export const MARK_VARIABLE = "HOOKRIG_CALL";
/** Open on the call's scratch folder. No script uses this number, so `>&3` fails as it does in production. */
export const MARK_FD = 137;

/** Process ids are given out in a circle, which no machine goes round in less time. */
const SHORTEST_PID_CYCLE_SECONDS = 2;
const MAX_ROUNDS = 20;
// Taken at import, before a test can fake it.
const { uptime } = process;

export function markedStdio(first: (IOType | number)[], descriptor: number): (IOType | number)[] {
  return [...first, ...Array<IOType>(MARK_FD - first.length).fill("ignore"), descriptor];
}

/** The processes that one call of a hook has started. */
export class Family {
  /** Each has started a session and a process group. */
  readonly leaders: number[] = [];
  readonly mark: string;
  readonly #since = uptime();
  readonly #onChange: () => void;

  constructor(scratchFolder: string, onChange: () => void) {
    this.mark = basename(scratchFolder);
    this.#onChange = onChange;
  }

  addLeader(pid: number): void {
    if (this.leaders.includes(pid)) return;
    this.leaders.push(pid);
    this.#onChange();
  }

  /** Whether it is sure that only the leaders are left. */
  hasOnlyLeaders(): boolean {
    const members = this.#members();
    return members.length > 0 && members.every((pid) => this.leaders.includes(pid));
  }

  /** Kills them for the last time: the leaders' ids may now go to strangers. */
  end(): void {
    this.kill();
    this.leaders.length = 0;
  }

  /** Where there is no /proc, this ends only the process groups. */
  kill(): void {
    if (this.leaders.length === 0) return;
    const killed = new Set<number>();
    // One may have forked between being found and being killed.
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const found = this.#members().filter((pid) => !killed.has(pid));
      if (round === 0) for (const leader of this.leaders) kill(-leader);
      if (found.length === 0) return;
      for (const pid of found) {
        kill(pid);
        killed.add(pid);
      }
    }
  }

  #members(): number[] {
    const processes = this.#candidates().flatMap((pid) => {
      const stat = read(`/proc/${pid}/stat`);
      const [, parent, , session] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
      return stat ? { pid, parent: Number(parent), session: Number(session) } : [];
    });
    const own = processes.filter(({ pid, session }) => this.leaders.includes(session) || this.#isMarked(pid));
    const members = new Set(own.map(({ pid }) => pid));
    for (const member of members) for (const { pid, parent } of processes) if (parent === member) members.add(pid);
    return [...members];
  }

  /** After a short call, only the few processes that are younger than the hook need a look. */
  #candidates(): number[] {
    if (process.platform !== "linux") return [];
    const pids = (attempt(() => readdirSync("/proc")) ?? [])
      .map(Number)
      .filter((pid) => pid > 0 && pid !== process.pid);
    const [first = 0] = this.leaders;
    const isShort = uptime() - this.#since < SHORTEST_PID_CYCLE_SECONDS;
    return isShort && Number(read("/proc/sys/kernel/ns_last_pid")) >= first ? pids.filter((pid) => pid >= first) : pids;
  }

  #isMarked(pid: number): boolean {
    if (attempt(() => basename(readlinkSync(`/proc/${pid}/fd/${MARK_FD}`))) === this.mark) return true;
    return `\0${read(`/proc/${pid}/environ`)}`.includes(`\0${MARK_VARIABLE}=${this.mark}\0`);
  }
}

function read(path: string): string {
  return attempt(() => readFileSync(path, "latin1")) ?? "";
}

function kill(pid: number): void {
  attempt(() => process.kill(pid, "SIGKILL"));
}

/** A process may have ended by itself, or be another user's. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
