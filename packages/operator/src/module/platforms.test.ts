import { RecordedOperation } from "@hookrig/core/internal";
import { describe, expect, test } from "vitest";
import { filesOf, observed } from "../fixtures/folders";
import { map, watchesMaps } from "../fixtures/modules";

const PLATFORMS = [undefined, "addon-operator", "deckhouse"];
const deckhouse = { moduleName: "shop", platform: "deckhouse" };

test.each([
  ["010-by-folder", { "module.yaml": "name: by-file" }, ["by-file", "by-folder", "by-file"]],
  ["by-folder", { "module.yaml": "weight: 1", "Chart.yaml": "name: by-chart" }, ["by-chart", "by-folder", "by-folder"]],
  ["global-hooks", { "Chart.yaml": "name: by-chart" }, ["global", "global", "global"]],
])("the module in %s with %j is called %j", (folder, files, names) => {
  const inFolder = Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);
  const moduleDir = filesOf(Object.fromEntries(inFolder))(folder);
  expect(PLATFORMS.map((platform) => observed({ moduleDir, platform }).module.state.name)).toEqual(names);
});

describe.each([true, false])("static values (strict: %s)", (strict) => {
  const under = (files) => {
    const moduleDir = filesOf(files)("010-shop");
    return PLATFORMS.map((platform) => observed({ moduleDir, platform, strict }));
  };

  test("without the module's key count for Deckhouse, and addon-operator takes the modules folder's", () => {
    const rigs = under({ "values.yaml": "shop: {shared: 1}", "010-shop/values.yaml": "{size: 3, shopEnabled: true}" });
    expect(rigs.map(({ values }) => values().shop)).toEqual([
      { size: 3 },
      { shared: 1 },
      { size: 3, shopEnabled: true },
    ]);
    expect(rigs.map(({ cautions }) => cautions)).toEqual([
      [expect.stringMatching(/^warning: .*Set platform/)],
      [expect.stringMatching(/^warning: .*Put the module's values under that key/)],
      [],
    ]);
  });

  test("of the module lie above the modules folder's, which also gives global ones", () => {
    const [neither, addon] = under({
      "values.yaml": "{global: {zone: a}, shop: {a: {x: 1, z: 1}}, other: {b: 1}}",
      "010-shop/values.yaml": "{global: {forHelm: 1}, shop: {a: {z: 2}}}",
    });
    expect(addon.values()).toEqual({ global: { zone: "a" }, shop: { a: { x: 1, z: 2 } } });
    expect(neither.values()).toEqual({ shop: { a: { z: 2 } } });
    expect([...addon.cautions, ...neither.cautions]).toEqual([]);
  });
});

test("only addon-operator exits over a key that holds no map", () => {
  const moduleDir = filesOf({ "shop/values.yaml": "shop:" })("shop");
  expect(() => observed({ moduleDir, platform: "addon-operator" })).toThrow("Write shop: {}");
  expect(observed({ moduleDir, platform: "deckhouse" }).values().shop).toEqual({});
});

describe("global values", () => {
  test.each([undefined, "addon-operator"])("are empty under %s", async (platform) => {
    expect((await observed({ moduleName: "shop", platform }).run()).values).toEqual({ global: {}, shop: {} });
  });

  test.each([true, false])("under Deckhouse have its defaults and the module (strict: %s)", async (strict) => {
    const rig = observed({ ...deckhouse, strict, initialValues: { global: { discovery: { clusterDomain: "a" } } } });
    expect((await rig.run()).values.global).toMatchObject({
      enabledModules: ["shop"],
      discovery: { clusterDomain: "a", prometheusScrapeInterval: 30 },
      modules: { ingressClass: "nginx" },
    });
    expect(rig.divergences()).toEqual([]);
  });

  test("under Deckhouse give way to the test's, and to settings", async () => {
    const { global } = observed({
      ...deckhouse,
      initialValues: { global: { enabledModules: ["other"] } },
      initialConfigValues: { global: { modules: { https: { mode: "Disabled" } } } },
    }).values();
    expect(global.enabledModules).toEqual(["other"]);
    expect(global.modules).toMatchObject({ ingressClass: "nginx", https: { mode: "Disabled" } });
  });

  test.each([
    ["crds/deep/cart.yaml", ["shop", "shop-crd"]],
    ["crds/doc-ru-cart.yaml", ["shop"]],
    ["crds/cart.yml", ["shop"]],
  ])("under Deckhouse, with %s, list %j", (file, enabledModules) => {
    const moduleDir = filesOf({ [`shop/${file}`]: "" })("shop");
    expect(observed({ moduleDir, platform: "deckhouse" }).values().global).toMatchObject({ enabledModules });
  });
});

describe("a patch of the settings", () => {
  const patches = (size) => () => ({
    configValues: [{ op: "add", path: "/shop/size", value: size }],
    values: [{ op: "add", path: "/shop/ran", value: true }],
  });
  const initialConfigValues = { shop: { size: 1 } };

  test.each([initialConfigValues, undefined])("fails under Deckhouse, over the settings %j", async (settings) => {
    const rig = observed({ ...deckhouse, initialConfigValues: settings }, patches(2));
    await expect(rig.run()).rejects.toThrow("Deckhouse saves no settings");
    expect(rig.values().shop).toEqual(settings?.shop ?? {});
  });

  test.each([
    [{ platform: "deckhouse" }, 1, []],
    [{ platform: "addon-operator" }, 2, []],
    [{ platform: "deckhouse", strict: false }, 2, [expect.stringContaining("Deckhouse saves no settings")]],
  ])("passes with %j and the size %i", async (options, size, divergences) => {
    const rig = observed({ moduleName: "shop", initialConfigValues, ...options }, patches(size));
    await rig.run();
    expect(rig.module.state.values.read("configValues")).toEqual({ shop: { size } });
    expect(rig.divergences().filter((text) => text.includes("Deckhouse"))).toEqual(divergences);
  });
});

test.each([{ moduleName: "shop" }, { application: { name: "cart", namespace: "default" } }])(
  "with %j, only Deckhouse's filters and jq patches have what gojq 0.12.18 added",
  async (options) => {
    const config = watchesMaps({ jqFilter: '.metadata.name | trimstr("-")' });
    const jqFilter = '.data.on = ("true" | toboolean | tostring)';
    const target = { apiVersion: "v1", kind: "ConfigMap", namespace: "default", name: "d8a-cart-a" };
    const patches = () => ({ operations: [new RecordedOperation({ type: "JQFilter", ...target, jqFilter })] });
    expect(() => observed(options, patches, config)).toThrow('platform: "deckhouse"');

    const rig = observed({ ...options, platform: "deckhouse" }, patches, config);
    rig.module.cluster.seed(map("d8a-cart-a"));
    expect((await rig.run()).contexts[0].objects).toMatchObject([{ filterResult: "d8a-cart-a" }]);
    expect(rig.module.cluster.get(target).data).toEqual({ on: "true" });
  },
);

test("a platform that cannot hold is refused, and one that holds in part says so", () => {
  const application = { name: "cart", namespace: "shop" };
  expect(() => observed({ application, platform: "addon-operator" })).toThrow("Only Deckhouse runs applications");
  expect(observed({ application, platform: "deckhouse" })).toMatchObject({ cautions: [] });
  expect(() => observed({ platform: "addon-operator" })).toThrow("runs under shell-operator");
  expect(observed({ platform: "deckhouse" }).cautions).toEqual([expect.stringContaining("jq but not its values")]);
});
