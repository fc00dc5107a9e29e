import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { loadExecutable } from "@hookrig/executable";
import { HookExecutionConfig } from "@hookrig/framework";
import { afterRealTime } from "@hookrig/manifests/internal";
import { afterEach, expect, test, vi } from "vitest";
import { expectEnded } from "../../../executable/src/fixtures/processes";
import { file, scratchFolder, shellHook } from "../../../executable/src/fixtures/testing";

afterEach(() => vi.useRealTimers());

test("fake timers neither end a hook nor hold up close, which leaves nothing behind", async () => {
  const NOTE = join(scratchFolder(), "note");
  const body = 'sleep 100 & printf "%s\\n" $! "$METRICS_PATH" >"$NOTE.new"; mv "$NOTE.new" "$NOTE"; wait';
  vi.useFakeTimers();
  const { config, handler } = await loadExecutable(shellHook(body), { env: { NOTE } });
  const rig = new HookExecutionConfig(config, handler, { strict: true });
  const running = rig.runHook().catch((error) => error);
  while (!existsSync(NOTE)) await new Promise((wake) => afterRealTime(5, wake));
  const [pid, metrics] = readFileSync(NOTE, "utf8").split("\n");

  expect(vi.getTimerCount()).toBe(0);
  await vi.advanceTimersByTimeAsync(600_000);
  expect(existsSync(metrics)).toBe(true);
  await rig.close();
  expect(existsSync(dirname(metrics))).toBe(false);
  await running;
  vi.useRealTimers();
  await expectEnded([pid]);
});

test("the time limit runs out under fake timers", async () => {
  vi.useFakeTimers();
  const loading = loadExecutable(file("a.sh", "#!/bin/sh\nsleep 100"), { timeoutMs: 20 });
  await expect(loading).rejects.toThrow("timed out after 20 ms");
});
