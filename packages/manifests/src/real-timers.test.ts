import { afterEach, expect, test, vi } from "vitest";
import { afterRealTime, realNow } from "./real-timers";

afterEach(() => void vi.useRealTimers());

test("only real time calls back, and not what was cancelled", async () => {
  vi.useFakeTimers();
  const called = [];
  const cancelLong = afterRealTime(Infinity, () => called.push("long"));
  afterRealTime(1, () => called.push("cancelled"))();
  afterRealTime(0, () => called.push("short"));
  vi.runAllTimers();
  expect(called).toEqual([]);
  await new Promise((resolve) => afterRealTime(10, resolve));
  cancelLong();
  expect(called).toEqual(["short"]);
});

test("a timer holds the process until the last one is over, unless it is told not to", () => {
  const holding = () => process.getActiveResourcesInfo().length;
  const before = holding();
  const background = afterRealTime(1000, () => {}, { keepsProcessAlive: false });
  expect(holding()).toBe(before);
  const [first, second] = [afterRealTime(1000, () => {}), afterRealTime(1000, () => {})];
  for (const cancel of [background, first, first]) cancel();
  expect(holding()).toBe(before + 1);
  second();
  expect(holding()).toBe(before);
});

test("the real date is not the faked one", () => {
  const before = Date.now();
  vi.useFakeTimers({ now: 0 });
  expect(realNow()).toBeGreaterThanOrEqual(before);
});
