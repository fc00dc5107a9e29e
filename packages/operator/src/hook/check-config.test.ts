import { afterEach, expect, test, vi } from "vitest";
import { hook, moduleOf, watchesMaps } from "../fixtures/modules";

const install = (config, style, options) => moduleOf([hook("a", config, undefined, style)], options);
afterEach(() => vi.restoreAllMocks());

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
])("it warns once of %j, which would have no effect", (config, message) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  install(config, "typescript", { strict: false });
  install(config, "shell");
  expect(warn).not.toHaveBeenCalled();
  install(config, "typescript");
  install(config, "typescript");
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`\`hookrig build\` would refuse this hook: ${message}`)]]);
});

test("a config with no binding at all gets no warning", () => {
  const warn = vi.spyOn(console, "warn");
  install({}, "typescript");
  expect(warn).not.toHaveBeenCalled();
});

test("only an executable may give two bindings one name", () => {
  const config = { kubernetes: [{ kind: "Pod" }, { kind: "Node" }] };
  expect(() => install(config, "shell")).not.toThrow();
  expect(() => install(config, "typescript")).toThrow("another binding is also called");
});
