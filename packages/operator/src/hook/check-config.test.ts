import { expect, test } from "vitest";
import { hook, moduleOf, watchesMaps } from "../fixtures/modules";

const install = (config, style, options) => moduleOf([hook("a", config, undefined, style)], options);

function cautionsOf(config, style, options) {
  const cautions = [];
  install(config, style, { ...options, onCaution: (caution) => cautions.push(caution) });
  return cautions;
}

test.each([
  [{ onStartup: { order: -1 } }, "config.onStartup.order: addon-operator would refuse -1"],
  [{ ...watchesMaps(), settings: { executionBurst: -1 } }, "config.settings.executionBurst: must be from 0"],
  [watchesMaps({ group: "g" }), "config.kubernetes[0].group"],
])("a strict module refuses a TypeScript hook with %j, as its build does", (config, message) => {
  expect(() => install(config, "typescript")).toThrow(message);
  expect(() => install(config, "typescript", { strict: false })).not.toThrow();
});

test.each([
  [{ schedule: [{ crontab: "* * * * *", allowFailure: true }] }, "config.schedule[0].allowFailure"],
  [{ onStartup: { order: 1 }, queue: "slow" }, "config.queue"],
  [watchesMaps({ executeHookOnEvents: false, executeHookOnSynchronization: false }), "config: nothing would ever run"],
])("it has a doubt of %j, which would have no effect", (config, message) => {
  expect([...cautionsOf(config, "typescript", { strict: false }), ...cautionsOf(config, "shell")]).toEqual([]);
  expect(cautionsOf(config, "typescript")).toEqual([
    { kind: "doubt", message: expect.stringContaining(`\`hookrig build\` would refuse this hook: ${message}`) },
  ]);
});

test("a config with no binding at all gets no warning", () => {
  expect(cautionsOf({}, "typescript")).toEqual([]);
});

const limit = (executionMinInterval, executionBurst) => ({ settings: { executionMinInterval, executionBurst } });
const ON_STARTUP = { onStartup: { order: 1 } };

test.each([
  [{ onBeforeHelm: { order: -1 } }, "config.beforeHelm: addon-operator would refuse -1"],
  [{ onAfterDeleteHelm: { order: -2 } }, "config.afterDeleteHelm: addon-operator would refuse -2"],
  [{ schedule: [{ crontab: "TZ=Europe/Nowhere 0 3 * * *" }] }, 'no time zone "Europe/Nowhere"'],
  [{ ...ON_STARTUP, ...limit("1s", -1) }, "executionBurst: must be from 0"],
  [{ ...ON_STARTUP, ...limit("0s", 2 ** 31) }, "executionBurst: must be from 0"],
])("a shell hook with %j is refused in strict mode, and noted in the default one", async (config, message) => {
  expect(() => install(config, "shell")).toThrow(message);
  const only = hook("a", config);
  const module = moduleOf([only], { strict: false, onDivergence() {} });
  await module.runOnce(only);
  expect(module.lastRun.divergences).toEqual([{ code: "validation", message: expect.stringContaining(message) }]);
});

test.each([{ onStartup: { order: -1 } }, { ...ON_STARTUP, ...limit("0s", -1) }])(
  "a shell hook may have %j",
  (config) => {
    expect(cautionsOf(config, "shell")).toEqual([]);
  },
);

test.each(["shell", "batch", "typescript"])("a %s hook's resynchronizationPeriod may be any text", (style) => {
  expect(cautionsOf(watchesMaps({ resynchronizationPeriod: "10m" }), style)).toEqual([]);
  expect(cautionsOf(watchesMaps({ resynchronizationPeriod: "1d" }), style)).toEqual([
    { kind: "warning", message: expect.stringContaining('"1d" is no duration') },
  ]);
});

test("only an executable may give two bindings one name", () => {
  const config = { kubernetes: [{ kind: "Pod" }, { kind: "Node" }] };
  expect(() => install(config, "shell")).not.toThrow();
  expect(() => install(config, "typescript")).toThrow("another binding is also called");
});
