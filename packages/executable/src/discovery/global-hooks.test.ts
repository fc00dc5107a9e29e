import { mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { batch, callThroughPort, file, shellHook } from "../fixtures/testing";
import { readOptions } from "../options";
import { discover } from "./discover";
import { globalHookName } from "./hooks-folder";

const GLOBAL = { moduleName: "global" };

test.each([
  ["/src/global-hooks/a.sh", "a.sh"],
  ["/src/hooks/global-hooks/net/a.sh", "net/a.sh"],
  ["/src/global-hooks/hooks/net/a.sh", "hooks/net/a.sh"],
  ["/src/global/net/hooks/a.sh", "hooks/a.sh"],
  ["/src/any/hooks/a.sh", "hooks/a.sh"],
  ["/src/any/a.sh", "a.sh"],
])("the global hook %s is called %s", (path, name) => expect(globalHookName(path)).toBe(name));

test("a global batch joins its names with dashes, and is told its module", async () => {
  const path = file("global-hooks/main", readFileSync(batch(["a"], 'echo "$MODULE_NAME"')));
  const { hooks, readiness } = await discover(path, readOptions({}, [], "test"));
  const names = [...hooks, readiness].map(({ fullName }) => fullName("addon-operator", "global"));
  expect(names).toEqual(["main-a-0", "main-readiness"]);
  expect((await callThroughPort(path, GLOBAL)).messages()).toEqual(["global"]);
});

test("a global hook gets only the global values, and starts outside its folder", async () => {
  const path = shellHook('echo "got $(cat "$VALUES_PATH" "$CONFIG_VALUES_PATH") [$MODULE_NAME] [$(ls)]"', {
    name: "global-hooks/a.sh",
  });
  const { messages } = await callThroughPort(path, { ...GLOBAL, values: { global: { zone: "a" } } });
  expect(messages()).toEqual(['got {"global":{"zone":"a"}}{"global":{}} [] []']);
});

test("a file that the search of global hooks passes over is refused in strict mode, and else warned of", async () => {
  const inLib = shellHook("", { name: "global-hooks/lib/a.sh" });
  await expect(callThroughPort(inLib, { ...GLOBAL, strict: true })).rejects.toThrow("does not look into lib/");
  const beside = shellHook("", { name: "global-hooks/a.sh" });
  mkdirSync(`${dirname(beside)}/hooks`);
  expect((await callThroughPort(beside, GLOBAL)).messages()).toEqual([expect.stringContaining("looks only there")]);
});

test("run with no module, it is told how to become one", async () => {
  const path = shellHook('set -u; cat "$VALUES_PATH"', { name: "global-hooks/a.sh" });
  expect((await callThroughPort(path, { operator: "shell-operator" })).error.message).toContain(
    "--module global-hooks",
  );
});
