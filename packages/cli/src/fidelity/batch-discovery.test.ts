import { expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { standIn } from "./fixtures/replay";

const cases = readRecording("operator/batch.json").filter(({ type }) => type === "discovery");

test.each(cases)("$name", async ({ file, executable, list, config, calls, error }) => {
  const answers = config === undefined ? { "shell-config": "configVersion: v1\nonStartup: 1" } : { list, config };
  const hook = standIn(answers, { file, executable });
  const runs = calls.filter(({ argv }) => argv.length === 0 || argv[1] === "run");

  if (runs.length === 0) {
    const refusal = await hook.rig({ moduleName: "demo" }).catch((thrown) => thrown);
    expect(refusal.name).toBe("InputError");
    expect(/operator would ignore/.test(refusal.message), refusal.message).toBe(error === undefined);
    return;
  }
  // A retry repeats a call, and a rig makes none.
  const distinct = [...new Map(runs.map((run) => [JSON.stringify(run), run])).values()];
  for (const number of new Set(distinct.map(({ argv }) => argv[2]))) {
    await (await hook.rig({ moduleName: "demo" }, number)).start();
  }
  expect(hook.takeCalls().map(({ argv, BINDING_CONTEXT_PATH }) => [argv, BINDING_CONTEXT_PATH])).toEqual(
    distinct.map(({ argv, contexts = [{ binding: "onStartup" }] }) => [argv.join(" "), contexts]),
  );
});
