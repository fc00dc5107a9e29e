import { join } from "node:path";
import { loadExecutable } from "@hookrig/executable";
import { HookExecutionConfig } from "@hookrig/framework";
import { describe, expect, onTestFinished, test } from "vitest";
import { errorOf, standIn } from "./fixtures/replay";

const SETS_A = { VALUES_JSON_PATCH_PATH: '{"op":"add","path":"/demo/a","value":1}' };

async function rigOf(change, nextRun) {
  const hook = standIn({ "shell-config": "configVersion: v1\nonStartup: 1" });
  hook.nextRun(nextRun);
  const pair = await loadExecutable(join(hook.folder, "hooks/hook.sh"), { env: { SCRIPT: hook.folder } });
  const { config, handler } = change(pair);
  const rig = new HookExecutionConfig(config, handler, { moduleName: "demo", strict: true });
  onTestFinished(() => rig.close());
  return rig;
}

const wrapped = (handler) => (input) => handler({ ...input });

describe.each([
  ["as it is loaded", (pair) => pair],
  ["with a copy of its config", ({ config, handler }) => ({ config: { ...config }, handler })],
  ["with a wrapped handler", ({ config, handler }) => ({ config, handler: wrapped(handler) })],
  ["with both made anew", ({ config, handler }) => ({ config: structuredClone(config), handler: wrapped(handler) })],
])("an executable %s", (_, change) => {
  test("has its files applied", async () => {
    const rig = await rigOf(change, { outputs: SETS_A });
    expect(await errorOf(rig, rig.runHook())).toBeUndefined();
    expect(rig.valuesGet("demo.a").int()).toBe(1);
  });

  test("fails with its exit code", async () => {
    const rig = await rigOf(change, { exit: 3 });
    await rig.runHook();
    expect(rig.hookError()).toMatchObject({ exitCode: 3 });
  });

  test("is refused over a file that the operator cannot read", async () => {
    const rig = await rigOf(change, { outputs: { METRICS_PATH: "nonsense" } });
    await expect(rig.runHook()).rejects.toMatchObject({ name: "RunError", stage: "metrics" });
  });
});

test("a wrapper's own writes are applied with the executable's", async () => {
  const adding = ({ config, handler }) => ({
    config,
    async handler(input) {
      input.values.set("demo.b", 2);
      await handler(input);
    },
  });
  const rig = await rigOf(adding, { outputs: SETS_A });
  await rig.runHook();
  expect(rig.valuesGet("demo").value()).toEqual({ a: 1, b: 2 });
});

test("an executable that its wrapper did not await says that its output is lost", async () => {
  let running;
  const careless = ({ config, handler }) => ({
    config,
    handler(input) {
      running = handler(input);
    },
  });
  const rig = await rigOf(careless, { outputs: SETS_A });
  await rig.runHook();
  await expect(running).rejects.toThrow("Is an await missing?");
});
