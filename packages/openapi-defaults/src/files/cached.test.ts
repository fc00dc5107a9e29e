import { rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import * as manifests from "@hookrig/manifests/internal";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { folderOf } from "../fixtures/folder";
import { cachedModuleSchema, cachedSchemaDefaults } from "./cached";

const child = "x-extend: {schema: config-values.yaml}";
const parent = (value) => `properties: {a: {default: ${value}}}`;

describe.for([
  ["just written", 0],
  ["long settled", 60_000],
])("with files %s", ([, age]) => {
  test.for([
    ["cachedSchemaDefaults", cachedSchemaDefaults, (defaults) => defaults],
    ["cachedModuleSchema", cachedModuleSchema, (schema) => schema.applyDefaults({})],
  ])("%s is reused until the parent is edited, even to the same size and time", async ([, cached, defaultsOf]) => {
    const file = folderOf({ "values.yaml": child, "config-values.yaml": parent(1) });
    if (age > 0) {
      // A settled file's next change falls in a later tick of the file system's clock.
      await new Promise((resolve) => setTimeout(resolve, 20));
      const clock = vi.spyOn(manifests, "realNow").mockReturnValue(Date.now() + age);
      onTestFinished(() => clock.mockRestore());
    }
    const first = cached(file("values.yaml"));
    expect(cached(file("values.yaml"))).toBe(first);

    const { atime, mtime } = statSync(file("config-values.yaml"));
    writeFileSync(file("config-values.yaml"), parent(2));
    utimesSync(file("config-values.yaml"), atime, mtime);
    expect([first, cached(file("values.yaml"))].map(defaultsOf)).toEqual([{ a: 1 }, { a: 2 }]);
  });
});

test("a parent that appears, and a file that goes, are noticed", () => {
  const file = folderOf({ "values.yaml": child });
  expect(cachedModuleSchema(file("values.yaml")).applyDefaults({})).toEqual({});
  writeFileSync(file("config-values.yaml"), parent(1));
  expect(cachedModuleSchema(file("values.yaml")).applyDefaults({})).toEqual({ a: 1 });
  rmSync(file("values.yaml"));
  expect(() => cachedModuleSchema(file("values.yaml"))).toThrow(/no such file/);
});
