import { expect, test } from "vitest";
import { folderWith, shellHook } from "../../../executable/src/fixtures/testing";
import { loadExecutable } from "../../../executable/src/index";
import { rig } from "./fixtures/rigs";

test("mounts lead a schema's absolute $ref to a local file", () => {
  const openAPIDir = folderWith({ "values.yaml": "{type: object, properties: {size: {$ref: /image/size.yaml}}}" });
  const mounts = { "/image": folderWith({ "size.yaml": "{type: integer, default: 3}" }) };
  const f = rig({}, () => {}, { moduleName: "shop", strict: true, openAPIDir, mounts });
  expect(f.valuesGet("shop.size").value()).toBe(3);
});

test.each([{ mounts: { "/image": "." } }, { inCluster: true }])("%j is sent to loadExecutable", async (options) => {
  const { config, handler } = await loadExecutable(shellHook(""));
  expect(() => rig(config, handler, options)).toThrow("loadExecutable");
});
