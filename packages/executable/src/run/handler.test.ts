import { dirname } from "node:path";
import { describe, expect, test } from "vitest";
import { batch, callThroughPort, inputOf, shellHook } from "../fixtures/testing";
import { loadExecutable } from "../index";

async function run(path, parts, options) {
  const input = inputOf(parts);
  await (await loadExecutable(path, options)).handler(input);
  return input;
}
const FILES = "env | grep -oE '^(BINDING|KUBERNETES|METRICS|.*VALUES|.*RESPONSE).*_PATH=' | LC_ALL=C sort | xargs; pwd";

test("shell-operator gives no values, and starts the hook in its folder", async () => {
  const path = shellHook(FILES);
  expect((await callThroughPort(path, { operator: "shell-operator", values: { a: 1 } })).messages()).toEqual([
    expect.stringContaining("gives it no values"),
    "ADMISSION_RESPONSE_PATH= BINDING_CONTEXT_PATH= CONVERSION_RESPONSE_PATH= KUBERNETES_PATCH_PATH= METRICS_PATH= VALIDATING_RESPONSE_PATH=",
    dirname(path),
  ]);
});

test("addon-operator gives values with a global section, and starts the hook elsewhere", async () => {
  const path = shellHook(`${FILES}; echo "values $(cat "$VALUES_PATH") $MODULE_NAME"`);
  expect((await callThroughPort(path, { moduleName: "m", values: { m: {} } })).messages()).toEqual([
    "BINDING_CONTEXT_PATH= CONFIG_VALUES_JSON_PATCH_PATH= CONFIG_VALUES_PATH= KUBERNETES_PATCH_PATH= METRICS_PATH= VALUES_JSON_PATCH_PATH= VALUES_PATH=",
    expect.not.stringContaining(dirname(path)),
    'values {"global":{},"m":{}}',
  ]);
});

test("an application's hook learns its instance, and cannot patch its settings", async () => {
  const body = `echo "$MODULE_NAME $APPLICATION_NAME $APPLICATION_NAMESPACE $(cat "$VALUES_PATH")"
    echo '{"op":"add","path":"/a","value":1}' > "$CONFIG_VALUES_JSON_PATCH_PATH"`;
  const { messages, output } = await callThroughPort(batch(["a"], body), {
    application: { name: "cart", namespace: "shop" },
  });
  expect(messages()).toEqual(["shop.cart cart shop {}", expect.stringContaining("cannot be patched")]);
  expect(output.configValues).toEqual([]);
});

test.each([
  ['echo nonsense > "$VALUES_JSON_PATCH_PATH"', "values", "VALUES_JSON_PATCH_PATH: what starts on line 1 is not JSON"],
  ['echo "[]" > "$METRICS_PATH"', "metrics", "METRICS_PATH: metric 1: must be an object"],
  ['rm "$KUBERNETES_PATCH_PATH"; mkfifo "$KUBERNETES_PATCH_PATH"', "cluster", "the hook removed this file"],
])("%s is refused", async (body, stage, message) => {
  const { refusal } = await callThroughPort(shellHook(body));
  expect(refusal).toEqual({ stage, message: expect.stringContaining(message) });
});

test("a failed run delivers nothing, and names ignoreHookError", async () => {
  const patch = '{"operation":"JQPatch","kind":"Node","name":"a","jqFilter":".","ignoreHookError":true}';
  const { error, output, messages } = await callThroughPort(
    shellHook(`echo '${patch}' > "$KUBERNETES_PATCH_PATH"; exit 1`),
  );
  expect(error.message).toContain("exit status 1");
  expect([output.operations, messages()]).toEqual([[], [expect.stringContaining("ignoreHookError does nothing")]]);
});

test("debug lines are logged only at that LOG_LEVEL", async () => {
  const path = shellHook(`echo '{"level":"debug","msg":"detail"}'`);
  expect((await run(path, {}, { env: { LOG_LEVEL: "info" } })).log).toEqual([]);
  expect((await run(path, {}, { env: { LOG_LEVEL: "debug" } })).log).toMatchObject([{ level: "debug", msg: "detail" }]);
});

describe("with no rig", () => {
  test("the files become calls of the collectors", async () => {
    const path = shellHook(`
      echo '[{"op":"add","path":"/m/a.b~1c","value":1},{"op":"remove","path":"/m/old"}]' > "$VALUES_JSON_PATCH_PATH"
      echo '{"name":"up","set":1,"group":"g"}' > "$METRICS_PATH"
      echo '{"operation":"JQPatch","kind":"Node","name":"a","jqFilter":"."}' > "$KUBERNETES_PATCH_PATH"`);
    const input = await run(path, { values: { m: { old: 1 } } });
    expect(input.values.getPatches()).toEqual([
      { op: "add", path: "/m/a.b~1c", value: 1 },
      { op: "remove", path: "/m/old" },
    ]);
    expect(input.metricsCollector.collectedMetrics()).toMatchObject([{ name: "up", action: "set", group: "g" }]);
    expect(input.patchCollector.operations()).toMatchObject([{ type: "JQFilter", name: "a", jqFilter: "." }]);
  });

  test("snapshots become contexts", async () => {
    const config = "configVersion: v1\nkubernetes: [{name: nodes, kind: Node, jqFilter: .a}]";
    const path = shellHook(`echo "got $(tr -d ' \n' < "$BINDING_CONTEXT_PATH")"`, { config });
    const [line] = (await run(path, { snapshots: { nodes: ["a"] } })).messages();
    expect(JSON.parse(line.slice(4))).toMatchObject([
      { binding: "nodes", type: "Synchronization", objects: [{ filterResult: "a" }] },
    ]);
  });

  test("what no collector can express is an error", async () => {
    const path = shellHook(`echo '{"op":"replace","path":"/a","value":1}' > "$VALUES_JSON_PATCH_PATH"`);
    await expect(run(path)).rejects.toThrow('takes only "add" and "remove"');
  });
});
