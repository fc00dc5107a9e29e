import { describe, expect, test } from "vitest";
import { filesOf, observed } from "../fixtures/folders";

const saying = (...texts) => texts.map((text) => expect.stringMatching(text));

describe("a name that its key does not map back to", () => {
  test.each([
    [{ moduleName: "route-53" }, 'Call it "route53" in moduleName'],
    [{ moduleName: "web_shop" }, 'Call it "web-shop" in moduleName'],
    [{ moduleName: "WebShop" }, 'Call it "web-shop"'],
    [{ moduleName: "--" }, "a name such as"],
    [{ folder: "010-route-53" }, 'Call it "route53", or give moduleName'],
    [{ folder: "route-53" }, 'Call it "route53"'],
    [{ folder: "Checkout", platform: "addon-operator" }, 'Call it "checkout"'],
  ])("is refused in strict mode, and noted in the default one: %j", async ({ folder, ...given }, cure) => {
    const options = { ...given, moduleDir: folder && filesOf({ [`${folder}/`]: "" })(folder) };
    expect(() => observed(options)).toThrow(cure);
    const lenient = observed({ ...options, strict: false });
    await lenient.run();
    expect(lenient.divergences()).toEqual([expect.stringContaining("The operator exits at start")]);
  });

  test("passes with a word where it only stands in for the name", () => {
    expect(observed({ moduleName: "webShop" }).cautions).toEqual(saying(/^warning: .*Its name is "web-shop"/));
    const moduleDir = filesOf({ "Checkout/": "" })("Checkout");
    expect(observed({ moduleDir }).cautions).toEqual(saying(/^warning: .*give moduleName/));
    expect(observed({ moduleDir, moduleName: "shop" }).cautions).toEqual([]);
  });
});

test.each(["initialValues", "initialConfigValues"])("%s under a misspelt key are told the right one", (option) => {
  const options = { moduleName: "k8s-tools", [option]: { k8STools: { a: 1 } } };
  const advice = 'the operator spells this module\'s key "k8sTools"';
  expect(() => observed(options)).toThrow(advice);
  expect(observed({ ...options, strict: false }).cautions).toEqual(saying(advice));
});

describe("a schema that is not read", () => {
  const SCHEMA = "type: object";

  test.each([
    [{ "schemas/": "" }, /holds no schema.*Give the folder that has values.yaml/],
    [{ "schemas/values.yaml": "", "schemas/README.md": "text" }, /holds no schema/],
    [{ "schemas/values.yaml": "shop: {}", "schemas/openapi/values.yaml": SCHEMA }, /is a module's folder.*moduleDir/],
    [{ "schemas/values.yml": SCHEMA }, /values.yml is not read.*Rename it to values.yaml/],
  ])("is a doubt in an openAPIDir with %j", (files, message) => {
    for (const strict of [true, false]) {
      const { cautions } = observed({ moduleName: "shop", openAPIDir: filesOf(files)("schemas"), strict });
      expect(cautions).toEqual(saying(`^doubt: .*${message.source}`));
    }
  });

  test.each([
    ["openapi/values.yml", "values.yaml"],
    ["openapi/values.json", "values.yaml"],
    ["openapi/value.yaml", "values.yaml"],
    ["openapi/config_values.yaml", "config-values.yaml"],
    ["openapi/configValues.yml", "config-values.yaml"],
    ["openapi/settings.yaml", "config-values.yaml"],
    ["open-api/values.yaml", "openapi"],
  ])("is a doubt in a module with %s", (file, cure) => {
    const { cautions } = observed({ moduleDir: filesOf({ [`shop/${file}`]: SCHEMA })("shop") });
    expect(cautions).toEqual(saying(`^doubt: .*Rename it to ${cure}`));
  });

  test.each([
    [["hooks/a.sh"]],
    [["openapi/values.yaml", "openapi/values.yml"]],
    [["openapi/values.yaml", "openapi/doc-ru-config-values.yaml", "openapi/openapi-case-tests.yaml"]],
    [["openapi/config-values.yaml", "openapi/conversions/v2.yaml"]],
  ])("is not suspected in a module with %j", (names) => {
    const moduleDir = filesOf(Object.fromEntries(names.map((name) => [`shop/${name}`, SCHEMA])))("shop");
    expect(observed({ moduleDir }).cautions).toEqual([]);
  });
});

test("a schema's absolute $ref is read through the mounts", async () => {
  const path = filesOf({
    "shop/openapi/values.yaml": "properties: {size: {$ref: '/image/schemas/size.yaml'}}",
    "local/size.yaml": "{type: integer, default: 3}",
  });
  expect(() => observed({ moduleDir: path("shop") })).toThrow('mounts: {"/image/schemas": "local/folder"}');
  const mounts = { "/image/schemas": path("local") };
  expect(observed({ moduleDir: path("shop"), mounts }).values()).toEqual({ shop: { size: 3 } });
});
