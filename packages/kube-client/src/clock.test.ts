import { expect, test } from "vitest";
import { FakeClock } from "./clock";

test("moves only by advance and sleep", async () => {
  const clock = new FakeClock();
  clock.now().setFullYear(1999);
  clock.advance(1000);
  await clock.sleep(3_600_000);
  expect(clock.now().toISOString()).toBe("2025-01-01T01:00:01.000Z");
});

test("refuses a start that is no time, and going back", () => {
  expect(() => new FakeClock("soon")).toThrow("is not a time");
  expect(() => new FakeClock().advance(-1)).toThrow("cannot advance");
});
