import { expect, test } from "vitest";
import { checkHookConfig } from "./check-config";

const binding = (keys) => ({ kubernetes: [{ name: "pods", kind: "Pod", ...keys }] });
const schedule = (crontab) => ({ schedule: [{ crontab }] });

test.each([
  {},
  { queue: "slow", settings: { executionMinInterval: "1m30s", executionBurst: 2 }, onStartup: { order: 1 } },
  binding({ waitForSynchronization: false, resynchronizationPeriod: "1d", executeHookOnEvents: ["Added"] }),
  binding({ labelSelector: { matchLabels: {} }, nameSelector: { matchNames: [] } }),
  ...["*/5 * * * *", "0 0 1-5,7 ? Jan-MAR sun", "@daily", "@every 1h30m", "TZ=UTC 5/10 * * * *"].map(schedule),
])("keeps %j", (config) => {
  expect(checkHookConfig(config)).toEqual(config);
});

test.each([
  [{ kubernets: [] }, 'config: unknown key "kubernets". Did you mean "kubernetes"?'],
  [{ onStartup: 10 }, "config.onStartup: must be an object such as {order: …}, not 10."],
  [{ kubernetes: [{ name: "a" }] }, 'config.kubernetes[0]: needs the key "kind".'],
  [binding({ nameSelector: ["a"] }), "config.kubernetes[0].nameSelector: must be an object"],
  [binding({ labelSelector: { app: "web" } }), 'labelSelector: unknown key "app"'],
  [binding({ labelSelector: {} }), "labelSelector: is empty"],
  [binding({ labelSelector: { matchLabels: { on: true } } }), 'matchLabels["on"]: must be a string'],
  [binding({ labelSelector: { matchExpressions: [{ key: "a", operator: "In" }] } }), "labelSelector: "],
  [binding({ labelSelector: { matchExpressions: [{ key: "a", operator: "Is" }] } }), "operator: must be one of"],
  [binding({ namespaceSelector: { matchNames: ["a"] } }), 'namespaceSelector: unknown key "matchNames"'],
  [binding({ fieldSelector: "a=b" }), "fieldSelector: must be an object"],
  [binding({ executeHookOnEvents: ["Created"] }), "executeHookOnEvents[0]: must be one of"],
  [{ settings: { executionMinInterval: "1d" } }, "must be a duration"],
  [binding({ includeSnapshotsFrom: ["pod"] }), 'no kubernetes binding is called "pod". Did you mean "pods"?'],
  [{ kubernetes: [{ kind: "Pod" }, { kind: "Node" }] }, 'another binding is also called "kubernetes"'],
  [schedule("* * *"), "five fields"],
  [schedule("0 24 * * *"), '"24" is no hour'],
  [schedule("*/0 * * * *"), '"*/0" is no minute'],
  [schedule("@every day"), "takes a duration"],
])("refuses %j", (config, message) => {
  expect(() => checkHookConfig(config)).toThrow(message);
});
