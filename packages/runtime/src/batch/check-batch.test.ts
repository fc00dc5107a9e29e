import { describe, expect, test } from "vitest";
import { checkBatch } from "./check-batch";

const handler = () => {};
const onStartup = { order: 1 };
const hook = { name: "one", config: { onStartup }, handler };
const schedule = [{ crontab: "* * * * *" }];
const nodes = (binding = {}) => [{ name: "nodes", kind: "Node", ...binding }];
const passive = nodes({ executeHookOnEvents: false, executeHookOnSynchronization: false });
const byLabel = { labelSelector: { matchLabels: { a: "b" } } };
const checkConfig = (config) => checkBatch({ hooks: [{ ...hook, config }] });

describe("a config", () => {
  test.each([
    [{}, "config: nothing would ever run this hook"],
    [{ kubernetes: passive }, "nothing would ever run this hook"],
    [{ onStartup: { order: -1 } }, "onStartup.order: addon-operator would refuse -1"],
    [{ onStartup, allowFailure: true }, "would ignore it for onStartup"],
    [{ schedule, kubernetes: nodes(), allowFailure: true }, "would ignore it for a schedule"],
    [{ schedule: [{ ...schedule[0], allowFailure: true }] }, "schedule[0].allowFailure"],
    [{ schedule: [{ crontab: "often" }] }, "is no crontab"],
    [{ onStartup, queue: "own" }, "config.queue"],
    [{ kubernetes: nodes({ waitForSynchronization: false }) }, "Name a queue"],
    [{ kubernetes: nodes({ group: "mine" }) }, "kubernetes[0].group"],
    [{ kubernetes: nodes({ executeHookOnEvents: ["Added"] }) }, "Write true or false"],
    [{ kubernetes: nodes({ namespaceSelector: { ...byLabel, nameSelector: { matchNames: ["a"] } } }) }, "Keep one"],
    [{ schedule, settings: { executionMinInterval: "-1s" } }, "settings.executionMinInterval"],
    [{ schedule, settings: { executionBurst: -1 } }, "settings.executionBurst"],
    [{ onStartUp: onStartup }, 'hook "one": config: unknown key "onStartUp". Did you mean "onStartup"?'],
  ])("is refused: %j", (config, message) => expect(() => checkConfig(config)).toThrow(message));

  test.each([
    { onStartup, kubernetes: nodes() },
    { onBeforeHelm: { order: 0 }, kubernetes: passive, allowFailure: false },
    { kubernetes: nodes({ waitForSynchronization: false, namespaceSelector: byLabel }), queue: "own" },
    { kubernetes: nodes(), schedule: [{ ...schedule[0], allowFailure: false }], allowFailure: true },
  ])("is taken: %j", (config) => expect(checkConfig(config).hooks[0].config).toEqual(config));
});

describe("the options", () => {
  test.each([
    [undefined, "runHooks takes an object"],
    [{ hook: [hook] }, 'Did you mean "hooks"?'],
    [{ hooks: hook }, "hooks: must be a list"],
    [{ hooks: [], readiness: { probeFunc: handler } }, "ignores a file with no hook"],
    [{ hooks: [hook, hook] }, 'two are called "one"'],
    [{ hooks: [undefined] }, "hooks[0]: must be an object"],
    [{ hooks: [{ ...hook, name: undefined }] }, "needs a name"],
    [{ hooks: [{ ...hook, name: "a\nb" }] }, "needs a name of one line"],
    [{ hooks: [{ ...hook, handler: undefined }] }, "hooks[0].handler"],
    [{ hooks: [{ ...hook, config: undefined }] }, "hooks[0].config"],
    [{ hooks: [{ ...hook, schedule }] }, '"schedule" belongs in its config'],
    [{ hooks: [{ ...hook, aplication: true }] }, 'Did you mean "application"?'],
    [{ hooks: [{ ...hook, application: { name: "a" } }] }, "must be true or false"],
    [
      { hooks: [{ ...hook, application: true, config: { kubernetes: nodes({ namespaceSelector: byLabel }) } }] },
      "confined",
    ],
    [{ hooks: [hook], readiness: handler }, "readiness: must be an object"],
    [{ hooks: [hook], readiness: {} }, "readiness.probeFunc"],
    [{ hooks: [hook], readiness: { probeFunc: handler, intervalInSeconds: 0.5 } }, "readiness.intervalInSeconds"],
    [{ hooks: [hook], settingsCheck: {} }, "settingsCheck: must be a function"],
    [{ hooks: [hook], timeoutMs: Number.POSITIVE_INFINITY }, "timeoutMs"],
  ])("are refused: %#", (options, message) => expect(() => checkBatch(options)).toThrow(message));

  test("may give a whole module as a hook, named by its config", () => {
    const exported = { config: { metadata: { name: "zones" }, onStartup }, handler, nodeFilter: "." };
    expect(checkBatch({ hooks: [exported, { ...exported, name: "again" }] }).hooks.map(({ name }) => name)).toEqual([
      "zones",
      "again",
    ]);
  });
});
