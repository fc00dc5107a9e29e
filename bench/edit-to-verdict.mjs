import { spawn } from "node:child_process";
import { utimesSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { check, duration, median, table } from "./measure.mjs";

const root = new URL("..", import.meta.url);
const args = ["node_modules/vitest/vitest.mjs", "--watch", "--project", "unit", "examples/node-zones/src"];
const vitest = spawn(process.execPath, args, {
  cwd: root,
  env: { ...process.env, NO_COLOR: "1" },
  stdio: ["pipe", "pipe", "inherit"],
});
const lines = createInterface(vitest.stdout)[Symbol.asyncIterator]();

async function microsToVerdict() {
  const start = performance.now();
  let line = await lines.next();
  while (!line.done && !/Waiting for file changes|Watching for file changes/.test(line.value))
    line = await lines.next();
  check(line.value?.includes("PASS"), "the example's tests");
  return (performance.now() - start) * 1000;
}

try {
  const row = table("The example module's tests, under `vitest --watch`", "Time");
  row("From the start to the first verdict", duration(await microsToVerdict()));
  const reruns = [];
  while (reruns.length < 5) {
    await sleep(1000);
    utimesSync(new URL("examples/node-zones/src/zones.ts", root), new Date(), new Date());
    reruns.push(await microsToVerdict());
  }
  row("From a save of the hook to the next", duration(median(reruns)));
} finally {
  vitest.kill();
}
