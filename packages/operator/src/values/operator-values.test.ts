import { describe, expect, test } from "vitest";
import { filesOf, observed } from "../fixtures/folders";

const add = (path, value) => ({ op: "add", path: `/shop/${path}`, value });
const tests = (path, value) => ({ ...add(path, value), op: "test" });
const folderWith = (schemas) =>
  filesOf(Object.fromEntries(Object.entries(schemas).map(([name, text]) => [`shop/${name}`, text])))("shop");

describe("settings", () => {
  const FIXED = `properties:
  size: {type: integer}
  mode: {default: slow, x-deckhouse-validations: [{expression: self == oldSelf, message: mode is fixed}]}`;
  const withSchema = (schema, shop, options, answer) =>
    observed(
      { moduleDir: folderWith({ "openapi/config-values.yaml": schema }), initialConfigValues: { shop }, ...options },
      answer,
    );
  const afterChange = async (rig, mode) => {
    await rig.run();
    rig.module.editValues("configValues", ["shop", "mode"], mode);
    await rig.run();
  };

  test("have no old value where there was only a default", async () => {
    const rig = withSchema(FIXED, { size: 1 });
    await afterChange(rig, "fast");
    expect(rig.values().shop.mode).toBe("fast");
  });

  test.each(["slow", undefined])("are compared with the old ones, and so is a new default (%s)", async (mode) => {
    await expect(afterChange(withSchema(FIXED, { size: 1, mode: "fast" }), mode)).rejects.toThrow("mode is fixed");
    const lenient = withSchema(FIXED, { size: 1, mode: "fast" }, { strict: false });
    await afterChange(lenient, mode);
    expect(lenient.divergences()).toContainEqual(expect.stringContaining("mode is fixed"));
  });

  test("that a hook saved are the old ones of the next change", async () => {
    const patches = [[add("mode", "fast")], []];
    const rig = withSchema(FIXED, { size: 1 }, {}, () => ({ configValues: patches.shift() }));
    await expect(afterChange(rig, "slow")).rejects.toThrow("mode is fixed");
  });

  test("that a run saved are among the old values of its own values patch", async () => {
    const schema = "properties: {size: {x-deckhouse-validations: [{expression: self == oldSelf, message: differs}]}}";
    const options = {
      moduleDir: folderWith({ "openapi/values.yaml": schema }),
      initialConfigValues: { shop: { size: 1 } },
    };
    const rig = observed(options, () => ({ configValues: [add("size", 2)], values: [add("size", 2)] }));
    await rig.run();
    expect(rig.values().shop.size).toBe(2);
  });

  test("are not validated while empty, unless a hook empties them", async () => {
    const schema = "{required: [host], properties: {host: {}, port: {}}}";
    expect((await withSchema(schema, {}).run()).configValues.shop).toEqual({});
    await expect(withSchema(schema, { port: 1 }).run()).rejects.toThrow("shop.host");
    const empties = () => ({ configValues: [{ op: "remove", path: "/shop/host" }] });
    await expect(withSchema(schema, { host: "a" }, {}, empties).run()).rejects.toThrow("shop.host");
  });
});

describe("a test step in a patch", () => {
  const running = (patches, options) =>
    observed({ moduleName: "shop", initialValues: { shop: { b: 1, list: [1] } }, ...options }, () => ({
      values: patches.shift(),
    }));

  describe.each([true, false])("(strict: %s)", (strict) => {
    test.each([tests("b", 1), tests("list", [1]), tests("list/-1", 1), tests("absent", null)])(
      "holds: %j",
      async (step) => {
        const rig = running([[step, add("a", 1)]], { strict });
        await rig.run();
        expect([rig.values().shop.a, rig.divergences()]).toEqual([1, []]);
      },
    );

    test.each([
      [tests("b", "1"), 'expected "1", but found 1'],
      [tests("absent", 1), "found nothing"],
      [tests("absent/below", null), "shop.absent is missing"],
      [tests("list/1", null), "a list of length 1"],
      [{ op: "replace", path: "/shop/b", value: 2 }, '"add" also replaces'],
    ])("fails the whole patch: %j", async (step, message) => {
      const rig = running([[add("a", 1), step]], { strict });
      await expect(rig.run()).rejects.toThrow(message);
      expect(rig.values().shop).not.toHaveProperty("a");
    });
  });

  test("takes the place of the stored step that it tests, and so fails in the replay", async () => {
    const rig = running([[add("c", 1)], [tests("c", 1)], [tests("c", 1), add("a", 1)]]);
    await rig.run();
    await rig.run();
    await expect(rig.run()).rejects.toThrow("replays the stored steps");
  });

  test("is forgotten once its parent is set", async () => {
    const rig = running([[tests("list/0", 1), add("a", 1)], [add("list", [2])], [tests("b", 1), add("a", 2)]]);
    for (const _ of [1, 2, 3]) await rig.run();
    expect(rig.values().shop).toEqual({ a: 2, b: 1, list: [2] });
  });
});

describe("an application", () => {
  const application = { name: "cart", namespace: "shop" };
  const inFolder = (files, options, answer) =>
    observed({ application, moduleDir: folderWith(files), ...options }, answer);

  test("has its settings' schema in settings.yaml, and its values perhaps under its package's key", () => {
    const rig = inFolder({
      "package.yaml": "name: web-cart",
      "values.yaml": "webCart: {tier: static}",
      "openapi/settings.yaml": "properties: {size: {default: 2}}",
      "openapi/config-values.yaml": "properties: {size: {default: 1}}",
    });
    expect(rig.values()).toEqual({ tier: "static", size: 2 });
  });

  test("may replace a value that x-extend takes from settings.yaml, and patches no settings", async () => {
    const files = {
      "openapi/settings.yaml": "properties: {size: {default: 2}}",
      "openapi/values.yaml": "x-extend: {schema: a}",
    };
    const patch = [{ op: "replace", path: "/size", value: 3 }];
    const rig = inFolder(files, {}, () => ({ values: patch, configValues: patch }));
    await rig.run();
    expect([rig.values(), rig.module.state.values.read("configValues")]).toEqual([{ size: 3 }, {}]);
  });

  test("has its settings validated as they are, without defaults", async () => {
    const files = { "openapi/settings.yaml": "{minProperties: 1, properties: {size: {default: 2}}}" };
    await expect(inFolder(files).run()).rejects.toThrow("do not fit their schema");
  });

  test("needs a schema to have settings, if its folder is known", async () => {
    const initialConfigValues = { size: 1 };
    await expect(inFolder({ "hooks/": "" }, { initialConfigValues }).run()).rejects.toThrow("needs a schema");
    expect((await observed({ application, initialConfigValues }).run()).configValues).toEqual({ size: 1 });
  });
});

describe("a path", () => {
  const why = (path, target = "values", options = {}) =>
    observed({
      moduleDir: folderWith({
        "values.yaml": "shop: {static: 1}",
        "openapi/config-values.yaml": "properties: {size: {type: integer}}",
        "openapi/values.yaml": `properties:
  internal:
    type: object
    patternProperties: {"^x-": {}}
    properties:
      count: {type: integer}
      ports: {type: array, items: {type: object, properties: {name: {}}}}
      free: {type: object, additionalProperties: true}`,
      }),
      ...options,
    }).module.state.values.whyImpossible(target, path.split("."));

  test.each([
    ["shop.internal.cuont", 'allows no key "cuont" there. Did you mean "count"?'],
    ["shop.internal.count.a", 'gives "count" the type integer'],
    ["shop.internal.ports.0.nmae", 'Did you mean "name"?'],
    ["shop.internal.ports.name", 'gives "ports" the type array'],
    ["internal.count", 'Start the path with "shop"'],
    ["shopp.size", 'Did you mean "shop"?'],
  ])("%s cannot exist", (path, reason) => {
    expect(why(path)).toContain(reason);
  });

  test.each([
    "shop",
    "shop.static",
    "shop.size",
    "shop.internal.x-a",
    "shop.internal.free.a.b",
    "shop.internal.ports.3.name",
    "global.any",
  ])("%s can", (path) => {
    expect(why(path)).toBeUndefined();
  });

  test("of the settings goes by their schema, and a flag is for global hooks", () => {
    expect([why("shop.size", "configValues"), why("aEnabled", "values", { moduleName: "global" })]).toEqual([
      undefined,
      undefined,
    ]);
    expect(why("shop.internal", "configValues")).toContain("config-values.yaml allows no key");
  });
});

test("a setting that the values' schema lacks is blamed on a missing x-extend", async () => {
  const moduleDir = folderWith({
    "openapi/config-values.yaml": "{type: object, properties: {size: {type: integer}}}",
    "openapi/values.yaml": "{type: object, properties: {count: {type: integer}}}",
  });
  const failure = (shop, key) =>
    observed({ moduleDir, initialConfigValues: { shop } }, () => ({ values: [add(key, 1)] }))
      .run()
      .catch(String);
  expect(await failure({ size: 1 }, "count")).toContain("x-extend");
  expect(await failure({}, "other")).toMatch(/do not fit(?!.*x-extend)/s);
});
