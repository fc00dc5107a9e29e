import { keepWithin, LimitPassed, limits, memoryLimit, timeLimit } from "./limits";

const WORK_BETWEEN_CHECKS = 10_000;
const MOST_MEMORY = 2 ** 30;
/** V8 counts the space for new objects in its heap limit, though nothing can stay there. */
const NURSERY = 48 * 2 ** 20;

// Runs are synchronous and call no code of the user's, so one meter serves them all.
const meter = { workLeft: 0, timeoutMs: 0, deadline: 0, heapAtStart: 0, memoryAllowed: 0, now: 0 };

export function startMeter(timeoutMs: number, now: number): void {
  meter.workLeft = WORK_BETWEEN_CHECKS;
  meter.timeoutMs = timeoutMs;
  meter.deadline = 0;
  meter.heapAtStart = 0;
  meter.now = now;
}

/** What the run's clock said when it started, in seconds. */
export function timeOfRun(): number {
  return meter.now;
}

/** Every loop reports its work here, about a unit for each value or character, so that time and memory are watched. */
export function spend(work: number): void {
  meter.workLeft -= work;
  if (meter.workLeft < 0) check();
}

/** Call before making an array of this length. */
export function reserveItems(length: number): void {
  keepWithin(limits.arrayLength, length);
  spend(length);
}

/** Call before making a string of this length. */
export function reserveText(length: number): void {
  keepWithin(limits.stringLength, length);
  spend(length);
}

export function append<T>(items: T[], item: T): void {
  keepWithin(limits.arrayLength, items.push(item));
  spend(1);
}

function check(): void {
  meter.workLeft = WORK_BETWEEN_CHECKS;
  // The one timer that a test runner's fake timers leave running.
  const time = process.uptime() * 1000;
  // Most runs end before the first check, and so never read the timer or the heap.
  if (meter.deadline === 0) meter.deadline = time + meter.timeoutMs;
  else if (time > meter.deadline) throw new LimitPassed(timeLimit(meter.timeoutMs));
  else reserveMemory(0);
}

/** Call before taking this many bytes in one step. */
export function reserveMemory(bytes: number): void {
  const { used_heap_size: used, heap_size_limit: most } = process.getBuiltinModule("node:v8").getHeapStatistics();
  if (meter.heapAtStart === 0) {
    meter.heapAtStart = used;
    meter.memoryAllowed = Math.min(MOST_MEMORY, Math.max(NURSERY / 2, 0.6 * (most - NURSERY - used)));
  }
  if (used + bytes - meter.heapAtStart > meter.memoryAllowed) throw new LimitPassed(memoryLimit(meter.memoryAllowed));
}
