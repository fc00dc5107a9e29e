import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { describeShared } from "../../../../tooling/test-data";
import { moduleDir, ran, rig } from "./fixtures/rigs";

const strict = { moduleDir, strict: true };

test("layers static values, defaults, settings and the test's values", () => {
  const f = rig({}, undefined, {
    ...strict,
    initialConfigValues: { global: { region: "north" }, webShop: { replicas: 2, https: { mode: "CertManager" } } },
    initialValues: { webShop: { https: { issuer: "mine" } } },
  });
  expect(JSON.parse(f.valuesJSON())).toEqual({
    global: { region: "north" },
    webShop: { tier: "static", replicas: 2, https: { mode: "CertManager", issuer: "mine" }, internal: {} },
  });
  expect(f.configValuesGet("webShop").value()).toEqual({ replicas: 2, https: { mode: "CertManager" } });
});

test("stored patches are replayed over new settings, and the later of a patch and a test's write wins", async () => {
  const f = await ran({}, ({ values }) => values.set("webShop.internal.tls", { key: "hook", list: [1] }), strict);
  f.valuesSet("webShop.internal.tls.key", "test");
  f.valuesSet("webShop.internal.tls.list.0", 2);
  f.valuesDelete("webShop.tier");
  f.configValuesSet("webShop.replicas", 4);
  expect(f.valuesGet("webShop.{replicas,tier,internal.tls}").value()).toEqual({
    replicas: 4,
    tls: { key: "test", list: [2] },
  });
  await f.runHook();
  expect(f.valuesGet("webShop.internal.tls").value()).toEqual({ key: "hook", list: [1] });
});

test("a config values patch is validated, saved, and flows into values", async () => {
  let password = "generated";
  const f = await ran({}, ({ configValues }) => configValues.set("webShop.password", password), {
    ...strict,
    initialConfigValues: { webShop: {} },
  });
  expect(f.valuesGet("webShop.password").string()).toBe("generated");
  password = 7;
  await expect(f.runHook()).rejects.toThrow("webShop.password");
  expect(f.configValuesJSON()).toBe('{"webShop":{"password":"generated"}}');
});

test("the settings section is null until settings have been saved", async () => {
  const f = rig({}, ({ configValues }) => configValues.set("webShop.password", "x"), strict);
  await expect(f.runHook()).rejects.toThrow("its parent webShop is null");
});

test("an append in a later run replaces the earlier one", async () => {
  const items = ["b", "c"];
  const f = await ran({}, ({ values }) => values.set("m.list.-", items.shift()), {
    moduleName: "m",
    strict: true,
    initialValues: { m: { list: ["a"] } },
  });
  await f.runHook();
  expect(f.valuesGet("m.list").value()).toEqual(["a", "c"]);
});

test.each([
  ["010-by-folder", { "Chart.yaml": "name: by-chart" }, "byFolder"],
  ["checkout", { "Chart.yaml": "name: by-chart" }, "byChart"],
  ["010-by-folder", { "module.yaml": "name: by-file" }, "byFile"],
  ["plain-folder", {}, "plainFolder"],
])("the module in %s with %j has the key %s", (name, files, key) => {
  const parent = mkdtempSync(join(tmpdir(), "hookrig-"));
  onTestFinished(() => rmSync(parent, { recursive: true }));
  mkdirSync(join(parent, name));
  for (const [file, text] of Object.entries(files)) writeFileSync(join(parent, name, file), text);
  expect(rig({}, undefined, { moduleDir: join(parent, name), strict: true }).valuesJSON()).toBe(`{"${key}":{}}`);
});

describeShared("real modules", "modules", (folder) => {
  test.each(readdirSync(folder).filter((name) => name !== "README.md"))(
    "a hook of %s reads the operator's defaults",
    async (name) => {
      const { moduleKey, operator } = JSON.parse(readFileSync(join(folder, name, "answers.json"), "utf8"));
      let read;
      const handler = ({ values }) => {
        read = values.getRaw(moduleKey);
      };
      await ran({}, handler, { moduleName: name, openAPIDir: join(folder, name), strict: true });
      expect(read).toMatchObject(operator.values);
    },
  );
});

test("a hook finds global values even if there are none, which the default mode notes", async () => {
  const read = [];
  const handler = ({ values }) => {
    read.push(values.getRaw("global"));
  };
  await ran({}, handler, { moduleName: "m", strict: true });
  const lenient = await ran({}, handler, { moduleName: "m" });
  expect(read).toEqual([{}, undefined]);
  expect(lenient.divergences()[0].message).toContain("values global: absent here, but {} in production");
});
