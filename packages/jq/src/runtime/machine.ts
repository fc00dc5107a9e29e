import type { Json } from "../values/json";
import { keepWithin, limits } from "./limits";
import { spend } from "./meter";
import { Signal } from "./signals";

/*
 * Generators run by backtracking. Code hands an output to its `emit` as its last act, after leaving any work that
 * remains with `later`. When the call returns, the machine takes up the newest work. Since what is pending lives on
 * the heap, the depth of a filter's recursion does not depend on JavaScript's stack.
 */

/** Inside `path(…)`: the keys followed so far, last first, and the value that they lead to. */
export interface Trail {
  value: Json;
  key: Json;
  before: Trail | undefined;
}

interface Pending {
  trail: Trail | undefined;
  resume: (() => void) | undefined;
  stops: ((signal: Signal) => boolean) | undefined;
}

const pending: Pending[] = [];

export const machine: { trail: Trail | undefined } = { trail: undefined };

/** Runs `resume` when everything that starts after this call has finished. */
export function later(resume: () => void): Pending {
  return leave({ trail: machine.trail, resume, stops: undefined });
}

/** Shows `stops` each signal from the work that starts after this call. If it answers true, the signal ends there. */
export function guard(stops: (signal: Signal) => boolean): Pending {
  return leave({ trail: machine.trail, resume: undefined, stops });
}

function leave(entry: Pending): Pending {
  keepWithin(limits.openGenerators, pending.push(entry));
  return entry;
}

/** Removes an entry if nothing newer is pending, and tells whether it did. */
export function dropIfIdle(entry: Pending): boolean {
  return pending.at(-1) === entry && pending.pop() !== undefined;
}

/** Removes an entry and all that is newer, unless a newer guard may have something to say. Tells whether it did. */
export function dropIfUnguarded(entry: Pending): boolean {
  const position = pending.findLastIndex(({ stops }) => stops);
  if (pending[position] !== entry) return false;
  while (pending.length > position) pending.pop();
  return true;
}

/** Drops pending work up to the guard that stops the signal. */
export function unwind(signal: Signal): void {
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    machine.trail = entry.trail;
    if (entry.stops?.(signal)) return;
  }
  throw signal;
}

/** Runs `start`, and then all the work that it leaves. */
export function drive(start: () => void): void {
  try {
    later(start);
    while (pending.length > 0) {
      try {
        resumeAll();
      } catch (thrown) {
        if (!(thrown instanceof Signal)) throw thrown;
        unwind(thrown);
      }
    }
  } catch (thrown) {
    pending.length = 0;
    throw thrown;
  } finally {
    machine.trail = undefined;
  }
}

function resumeAll(): void {
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    spend(1);
    machine.trail = entry.trail;
    entry.resume?.();
  }
}
