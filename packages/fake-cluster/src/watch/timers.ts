import { afterRealTime } from "@hookrig/manifests/internal";

const LONGEST_TIMER_MS = 2 ** 31 - 1;
const MINUTE_MS = 60_000;
/** A real server ends a watch within an hour. Without a bound, a test runner's `runAllTimers` would never end. */
const MOST_FAKE_MINUTES = 60;
const IN_BACKGROUND = { keepsProcessAlive: false };

/**
 * Calls back once, when so much real time has passed or a test has moved its fake timers that far.
 * It does not keep the process alive. Gives a function that cancels it.
 */
export function afterRealOrFakeTime(ms: number, callback: () => void): () => void {
  // Taken now: by the time of cancelling, the timers may be another set.
  const { clearTimeout } = globalThis;
  const cancelReal = afterRealTime(
    ms,
    () => {
      clearTimeout(timer);
      callback();
    },
    IN_BACKGROUND,
  );
  let hasFired = false;
  const timer = setTimeout(
    () => {
      hasFired = true;
      cancelReal();
      callback();
    },
    Math.min(ms, LONGEST_TIMER_MS),
  );
  // Some fake timers are plain numbers.
  timer.unref?.();
  return () => {
    cancelReal();
    if (!hasFired) clearTimeout(timer);
  };
}

/** Calls back after each minute, until the result is called. */
export function everyMinute(callback: () => void): () => void {
  let minutes = 0;
  const wait = () =>
    minutes++ < MOST_FAKE_MINUTES
      ? afterRealOrFakeTime(MINUTE_MS, tick)
      : afterRealTime(MINUTE_MS, tick, IN_BACKGROUND);
  let cancel = wait();
  function tick(): void {
    cancel = wait();
    callback();
  }
  return () => cancel();
}
