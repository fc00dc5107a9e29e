import type { Clock } from "@hookrig/core";

export const realClock: Clock = {
  now: () => new Date(),
  sleep: (ms) => new Promise((wake) => setTimeout(wake, ms)),
};
