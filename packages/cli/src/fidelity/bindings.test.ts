import { InputError } from "@hookrig/manifests/internal";
import { expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { act, create, errorOf, standIn, steady } from "./fixtures/replay";

test.each(readRecording("operator/bindings.json"))("$name", async ({ name, config, state, steps }) => {
  const hook = standIn({ "shell-config": JSON.stringify(config) });
  if (name.startsWith("refused:")) return expect(hook.rig()).rejects.toBeInstanceOf(InputError);
  const rig = await hook.rig();
  await create(rig, state);

  for (const step of steps) {
    let running: Promise<unknown>;
    if (step.do === "start") running = rig.start();
    else if (step.do === "tick") {
      running = rig.runHook({ binding: config.schedule.find(({ crontab }) => crontab === step.crontab).name });
    } else running = act(rig, step).then(() => rig.settle());
    const error = await errorOf(rig, running);
    const contexts = hook.takeCalls().flatMap((call) => call.BINDING_CONTEXT_PATH);
    expect({ contexts: steady(contexts), failed: error !== undefined }, error?.message).toEqual({
      contexts: step.contexts ?? [],
      failed: "error" in step,
    });
  }
});
