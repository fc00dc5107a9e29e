import { readBatchConfig, readBatchHook, readShellConfig } from "@hookrig/protocol/internal";
import { expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { filesOf } from "../fixtures/folders";
import { hook, map, moduleOf } from "../fixtures/modules";

const ignore = () => {};

function configOf({ config, batch }) {
  const printed = JSON.stringify({ configVersion: "v1", ...config });
  if (!batch) return readShellConfig(printed, ignore);
  return readBatchHook(readBatchConfig(`[${printed}]`).hooks[0], "hook", ignore);
}

function moduleFor({ module, files, settings, hooks }, runs) {
  const ports = Object.entries(hooks).map(([name, described]) => {
    const answer = ({ contexts, values, configValues }) => {
      runs.push({ hook: name, contexts, values, configValues });
      return described.writes?.[contexts[0].type ?? contexts[0].binding];
    };
    return hook(name, configOf(described), answer, described.batch ? "batch" : "shell");
  });
  return moduleOf(ports, {
    moduleName: undefined,
    moduleDir: filesOf({ "global-hooks/": "", "modules/shop/": "", ...files })(
      module ? `modules/${module}` : "global-hooks",
    ),
    platform: "addon-operator",
    initialConfigValues: settings,
    onCaution: ignore,
  });
}

test.each(readRecording("operator/values-and-global-hooks.json"))("$name", async (recorded) => {
  let module;
  const runs = [];
  async function take({ do: action, name, global }) {
    module ??= moduleFor(recorded, runs);
    if (action === "start") return module.queue.start(100);
    if (action === "settings") module.editValues("configValues", ["global"], global);
    else module.cluster.seed({ ...map(name), metadata: { ...map(name).metadata, labels: { seen: "yes" } } });
    return module.queue.settle(100);
  }
  for (const step of recorded.steps) {
    const error = await take(step).then(ignore, ({ name }) => name);
    expect(runs.splice(0)).toEqual(step.runs);
    expect(step.failed ? ["InputError", "RunError"] : [undefined]).toContain(error);
  }
});
