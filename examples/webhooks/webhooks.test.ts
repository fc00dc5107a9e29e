import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { hookrig } from "../../packages/cli/src/test/fixtures/hookrig";
import { describeUnless } from "../../tooling/test-data";

describeUnless(spawnSync("jq", ["--version"]).error && "jq is not installed", "the webhooks example", () => {
  test("passes hookrig test, with no warning", async () => {
    const result = await hookrig("test", fileURLToPath(new URL(".", import.meta.url)));
    expect(result).toEqual({ code: 0, out: expect.stringMatching(/^(ok .*\n){5}\n5 passed\n$/), err: "" });
  });
});
