// What a run costs under `hookrig test`, where each starts as in a new process, beside the same run in a rig.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createJiti } from "jiti";
import { main } from "../packages/cli/dist/index.js";
import { HookExecutionConfig } from "../packages/framework/dist/index.js";
import { check, duration, median, table } from "./measure.mjs";

const RUNS = 20;
const CASES = 5;
const folder = mkdtempSync(join(tmpdir(), "hookrig-bench-"));
const example = (path) => fileURLToPath(new URL(`../examples/${path}`, import.meta.url));
const small = join(folder, "small.ts");
writeFileSync(small, "export const config = { onBeforeHelm: { order: 1 } }; export const handler = () => {};");
const state = [{ apiVersion: "v1", kind: "Namespace", metadata: { name: "caretaker" } }];
const recipes =
  "auditor-bindings default-policy deprecated-apis expiring-certificates passwords release-finalizers tls-mode";

/** The median case, by the times that the command prints. A case's own set-up is counted against its runs. */
async function underTheCommand(hook, module) {
  const error = hook.includes("deprecated-apis") && "501";
  const steps = Array(RUNS)
    .fill(["run", { expect: { error } }])
    .flat();
  const cases = Array.from({ length: CASES }, (_, index) => ({ name: `case ${index}`, state, steps }));
  const file = join(folder, "a.hooktest.yaml");
  writeFileSync(file, JSON.stringify({ version: 1, hook, module, cases }));
  let printed = "";
  const print = (text) => {
    printed += text;
  };
  check((await main(["test", file], { out: print, err: print })) === 0, printed);
  return (median(printed.match(/\d+(?= ms\)$)/gm).map(Number)) / RUNS) * 1000;
}

async function inARig(hook, moduleDir) {
  const { config, handler } = await createJiti(hook).import(hook);
  const times = [];
  while (times.length < CASES) {
    const start = performance.now();
    const rig = new HookExecutionConfig(config, handler, { moduleDir, strict: true });
    rig.kubeStateSet(state);
    for (let run = 0; run < RUNS; run++) await rig.runHook().then(() => rig.hookError());
    await rig.close();
    times.push(performance.now() - start);
  }
  return (median(times) / RUNS) * 1000;
}

try {
  const row = table("One run of", "In a rig", "Under `hookrig test`", "Added");
  for (const [name, hook, module] of [
    ["an empty hook", small, example("node-zones")],
    ["zones", example("node-zones/src/zones.ts"), example("node-zones")],
    ...recipes.split(" ").map((name) => [name, example(`recipes/src/${name}.ts`), example("recipes")]),
  ]) {
    const [rig, command] = [await inARig(hook, module), await underTheCommand(hook, module)];
    row(name, ...[rig, command, command - rig].map(duration));
  }
} finally {
  rmSync(folder, { recursive: true });
}
