import { loadExecutable } from "@hookrig/executable";
import { HookExecutionConfig } from "@hookrig/framework";
import { expect, test } from "vitest";
import { shellHook } from "../../../executable/src/fixtures/testing";

test("a global shell hook runs before and after all modules, under the operator's name for it", async () => {
  const body = `echo '{"op":"add","path":"/global/zone","value":"a"}' >"$VALUES_JSON_PATCH_PATH"
    echo '{"name":"up","set":1}' >"$METRICS_PATH"`;
  const path = shellHook(body, {
    config: "{configVersion: v1, beforeAll: 1, afterAll: 2}",
    name: "global-hooks/net/a.sh",
  });
  const { config, handler } = await loadExecutable(path);
  await using rig = new HookExecutionConfig(config, handler, {
    moduleDir: path.replace("/net/a.sh", ""),
    strict: true,
  });
  const runs = await rig.start();
  expect(runs.map(({ bindingContexts }) => bindingContexts[0].binding)).toEqual(["beforeAll", "afterAll"]);
  expect(rig.valuesGet("global.zone").string()).toBe("a");
  expect(rig.metrics().map(({ labels }) => labels)).toEqual([{ hook: "net/a.sh" }]);
});
