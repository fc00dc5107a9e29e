import { describe, expect, test } from "vitest";
import { filesOf, observed } from "../fixtures/folders";
import { hook, map, moduleOf, trace, watchesMaps } from "../fixtures/modules";

const global = { moduleName: "global" };
const order = { order: 1 };
const add = (path, value) => ({ op: "add", path, value });
const patching =
  (...values) =>
  () => ({ values });

describe("a global-hooks folder", () => {
  const folder = (more) =>
    filesOf({
      "modules/values.yaml": "{global: {tier: static}, shop: {}}",
      "global-hooks/openapi/config-values.yaml": "{required: [region], properties: {region: {}, size: {default: 1}}}",
      "global-hooks/openapi/values.yaml":
        "{x-extend: {schema: config-values.yaml}, properties: {tier: {}, zone: {type: string}}}",
      ...more,
    })("global-hooks");
  const initialConfigValues = { global: { region: "north" } };

  test("gives its hooks the global values alone, and checks what they write", async () => {
    let zone = "a";
    const rig = observed({ moduleDir: folder(), initialConfigValues }, () => ({ values: [add("/global/zone", zone)] }));
    const { values, configValues } = await rig.run();
    expect(values).toEqual({ global: { tier: "static", size: 1, region: "north" } });
    expect(configValues).toEqual(initialConfigValues);
    zone = 5;
    await expect(rig.run()).rejects.toThrow("global.zone");
    expect(rig.values().global.zone).toBe("a");
  });

  test("has its settings validated even while they are empty", async () => {
    await expect(observed({ moduleDir: folder(), initialConfigValues: { global: {} } }).run()).rejects.toThrow(
      "global.region",
    );
  });

  test("has no values.yaml of its own", () => {
    const rig = observed({ moduleDir: folder({ "global-hooks/values.yaml": "global: {zone: a}" }) });
    expect(rig.values().global).not.toHaveProperty("zone");
    expect(rig.cautions).toEqual([expect.stringContaining("Put static global values under")]);
  });
});

test("under Deckhouse, a global hook with no schema gets the defaults of Deckhouse's", () => {
  const { global: values } = observed({ ...global, platform: "deckhouse" }).values();
  expect(values.discovery.prometheusScrapeInterval).toBe(30);
  expect(values).not.toHaveProperty("enabledModules");
});

test("a global hook's series have no module", async () => {
  const rig = observed(global, () => ({ metrics: [{ name: "up", group: "", action: "set", value: 1, labels: {} }] }));
  await rig.run();
  expect(rig.module.state.metrics.series().map(({ labels }) => labels)).toEqual([{ hook: "a" }]);
});

describe("a module's flag", () => {
  test.each(["values", "configValues"])("is set by a patch of %s, for the test to read but no hook", async (target) => {
    const rig = observed(global, () => ({ [target]: [add("/webShopEnabled", true)] }));
    await rig.run();
    expect(await rig.run()).toMatchObject({ values: { global: {} } });
    expect((await rig.run()).values).not.toHaveProperty("webShopEnabled");
    expect(rig.values()).toEqual({ global: {}, webShopEnabled: true });
  });

  test.each([
    [[add("/shopEnabled", "true")], "only be set to true or false", {}],
    [[{ op: "remove", path: "/shopEnabled" }], "only be set to true or false", {}],
    [[add("/global/zone", "a"), add("/shopEnabled", true)], "every step must set true or false", { zone: "a" }],
    [[add("/shop/size", 1), add("/shopEnabled", true)], "outside the module's key", {}],
  ])("fails the hook in %j", async (patch, message, kept) => {
    const rig = observed(global, patching(...patch));
    await expect(rig.run()).rejects.toThrow(message);
    expect(rig.values()).toEqual({ global: kept });
  });

  test("is not for a module's hook", async () => {
    await expect(observed({ moduleName: "shop" }, patching(add("/shopEnabled", false))).run()).rejects.toThrow(
      "outside",
    );
  });

  test("is no divergence in the default mode", async () => {
    const rig = observed({ ...global, strict: false }, patching(add("/shopEnabled", true)));
    await rig.run();
    expect([rig.values().shopEnabled, rig.divergences()]).toEqual([true, []]);
  });
});

describe("the queue", () => {
  const all = { onStartup: order, ...watchesMaps(), onBeforeAll: order, onAfterAll: order };
  const ROUND = ["a beforeAll", "a afterAll"];
  const START = ["a onStartup", "a maps Synchronization", ...ROUND];
  const writingOn = (binding, type, patch) =>
    hook("a", all, ({ contexts: [first] }) =>
      first.binding === binding && first.type === type ? { values: [patch] } : {},
    );

  test.each([
    ["onStartup", undefined, START],
    ["maps", "Synchronization", START],
    ["beforeAll", undefined, START],
    ["afterAll", undefined, [...START, ...ROUND]],
  ])("at start, with values set on %s, runs the operator's order", async (binding, type, expected) => {
    const module = moduleOf([writingOn(binding, type, add("/global/x", 1))], global);
    expect(trace(await module.queue.start(100))).toEqual(expected);
  });

  test.each([add("/global/x", 1), add("/shopEnabled", true)])(
    "makes a round once after the change %j",
    async (patch) => {
      const only = writingOn("maps", "Event", patch);
      const { cluster, queue } = moduleOf([only], global);
      await queue.start(100);
      cluster.seed(map("one"));
      expect(trace(await queue.settle(100))).toEqual(["a maps Added", ...ROUND]);
      expect(only.calls.at(-1).contexts).toEqual([{ binding: "afterAll", snapshots: { maps: [expect.anything()] } }]);
      cluster.seed(map("two"));
      expect(trace(await queue.settle(100))).toEqual(["a maps Added"]);
    },
  );

  test("makes a round after new global settings", async () => {
    const module = moduleOf([hook("a", all)], global);
    await module.queue.start(100);
    module.editValues("configValues", ["global", "region"], "south");
    expect(trace(await module.queue.settle(100))).toEqual(ROUND);
  });

  test("takes a batch's Helm steps for beforeAll and afterAll", async () => {
    const config = { onBeforeHelm: order, onAfterHelm: order, onAfterDeleteHelm: order };
    const { module, cautions } = observed(global, undefined, config, "batch");
    expect(trace(await module.queue.start(100))).toEqual(ROUND);
    expect(cautions).toEqual([expect.stringContaining("never runs a global hook for afterDeleteHelm")]);
  });
});

test.each([
  [global, "shell", { onBeforeHelm: order }, "refuse its config and exit. Write beforeAll."],
  [global, "typescript", { onAfterHelm: order }, "run it as afterAll. Write onAfterAll."],
  [global, "typescript", { onBeforeDeleteHelm: order }, "never run it for that"],
  [global, "typescript", { onBeforeAll: order, onAfterHelm: order }, "Make two hooks"],
  [global, "shell", { onAfterAll: { order: -1 } }, "config.afterAll: addon-operator would refuse -1"],
  [{ moduleName: "shop" }, "shell", { onBeforeAll: order }, "beforeAll, which only a global hook has"],
  [{ moduleName: "shop", strict: false }, "typescript", { onAfterAll: order }, "onAfterAll, which only a global hook"],
  [{}, "shell", { onAfterAll: order }, 'give moduleName: "global", or its global-hooks folder'],
  [{ application: { name: "a", namespace: "b" } }, "typescript", { onBeforeAll: order }, "only a global hook has"],
])("with %j, a %s hook with %j is refused", (options, style, config, message) => {
  expect(() => observed(options, undefined, config, style)).toThrow(message);
});
