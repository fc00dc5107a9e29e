import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { hookrig } from "./fixtures/hookrig";

test("files of version 1, with each of its keys, still pass", async () => {
  const { code, out } = await hookrig("test", fileURLToPath(new URL("fixtures/version-1", import.meta.url)));
  expect(out).toMatch(/^3 passed$/m);
  expect(code).toBe(0);
});
