import { describe, expect, test } from "vitest";
import { formatBatchHook } from "../write/batch-hook";
import { listsHooks, readBatchConfig } from "./batch-config";
import { readBatchHook } from "./batch-hook";
import { readShellConfig } from "./shell-config";

describe("a shell hook's config", () => {
  const read = (text) => readShellConfig(text, () => {});

  test("comes out under our keys, and executeHookOnEvent wins over watchEvent", () => {
    const namespace = { nameSelector: { matchNames: ["a"] } };
    const kubernetes = [
      { kind: "Pod", namespace, watchEvent: ["Added"] },
      { kind: "Node", watchEvent: ["Added"], executeHookOnEvent: [] },
    ];
    expect(read(JSON.stringify({ configVersion: "v1", onStartup: 0, afterHelm: 2, kubernetes }))).toEqual({
      onStartup: { order: 0 },
      onAfterHelm: { order: 2 },
      kubernetes: [
        { kind: "Pod", namespaceSelector: namespace, executeHookOnEvents: ["Added"] },
        { kind: "Node", executeHookOnEvents: [] },
      ],
    });
  });

  test.each([
    ["", "printed nothing"],
    ["starting", 'printed "starting"'],
    ["onStartup: 1", "old config version"],
    ["configVersion: v2\nonStartup: 1", "configVersion: must be"],
    ["configVersion: v1", "wants a binding"],
    ["configVersion: v1\nkubernetes: []", "refuses an empty list"],
    ["configVersion: v1\nonStartUp: 1", 'Did you mean "onStartup"?'],
    ["configVersion: v1\nkubernetes: [{kind: Pod, executeHookOnEvent: false}]", "must be a list"],
    ["configVersion: v1\nkubernetes: [{kind: Pod, namespaceSelector: {}}]", 'unknown key "namespaceSelector"'],
    ["configVersion: v1\nonStartup: 1\nsettings: {executionBurst: 1}", 'needs the key "executionMinInterval"'],
    ["configVersion: v1\nkubernetesValidating: [{name: a, queue: b}]", 'unknown key "queue"'],
    ["configVersion: v1\nkubernetesCustomResourceConversion: []", "refuses an empty list"],
    ["configVersion: v1\nbeforeAll: first", "beforeAll: must be a whole number"],
  ])("is refused: %j", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe("a batch's config", () => {
  function read(hook) {
    const [printed] = readBatchConfig(`${JSON.stringify([{ configVersion: "v1", ...hook }])}\ntrailing text`).hooks;
    const warnings = [...printed.warnings];
    return { config: readBatchHook(printed, "hooks[0]", (message) => warnings.push(message)), warnings };
  }

  test("loses what the operator ignores, with a warning for each", () => {
    const { config, warnings } = read({
      allowFailure: true,
      schedule: [{ crontab: "@daily", allowFailure: true }],
      kubernetes: [{ kind: "Pod", group: "mine", allowFailure: true }],
    });
    expect(config).toEqual({
      schedule: [{ crontab: "@daily" }],
      kubernetes: [{ kind: "Pod", allowFailure: true, keepFullObjectsInMemory: false }],
    });
    expect(warnings).toEqual([
      expect.stringMatching(/schedule\[0\].*"allowFailure"/),
      expect.stringMatching(/kubernetes\[0\].*"group"/),
      expect.stringContaining("allowFailure on a hook"),
    ]);
  });

  test("may hold Go's empty values", () => {
    const binding = {
      kind: "Pod",
      nameSelector: { matchNames: null },
      namespace: {},
      labelSelector: {},
      fieldSelector: { matchExpressions: [{ field: "spec.nodeName", operator: "=" }] },
    };
    expect(read({ kubernetes: [binding], schedule: null }).config.kubernetes).toEqual([
      {
        kind: "Pod",
        nameSelector: { matchNames: [] },
        labelSelector: { matchLabels: {} },
        fieldSelector: { matchExpressions: [{ field: "spec.nodeName", operator: "=", value: "" }] },
        keepFullObjectsInMemory: false,
      },
    ]);
  });

  test("takes no negative order", () => {
    expect(() => read({ onStartup: -1 })).toThrow("hooks[0].onStartup: must be a whole number, 0 or more");
  });

  test("is listed by a count from 1 to 9999", () => {
    const answers = ["x\nFound 12 items", "Found 0 items", "Found 1 item", "Found 10000 items"];
    expect(answers.map(listsHooks)).toEqual([true, false, false, false]);
  });
});

test("a global hook's steps have names of their own in a shell hook, and Helm's in a batch", () => {
  const config = { onBeforeAll: { order: 1 }, onAfterAll: { order: 2 } };
  expect(readShellConfig("{configVersion: v1, beforeAll: 1, afterAll: 2}", () => {})).toEqual(config);
  expect(JSON.parse(JSON.stringify(formatBatchHook("a", config)))).toEqual({
    configVersion: "v1",
    metadata: { name: "a", path: "" },
    beforeHelm: 1,
    afterHelm: 2,
  });
});
