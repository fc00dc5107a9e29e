import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { hookrig } from "../../packages/cli/src/test/fixtures/hookrig";
import { describeUnless } from "../../tooling/test-data";

const missing = ["jq", "kubectl"].find((tool) => spawnSync("sh", ["-c", 'command -v "$0"', tool]).status !== 0);

describeUnless(missing && `${missing} is not installed`, "the bash example", () => {
  test("passes hookrig test", async () => {
    const result = await hookrig("test", fileURLToPath(new URL(".", import.meta.url)));
    expect(result).toEqual({ code: 0, out: expect.stringMatching(/\n3 passed\n$/), err: "" });
  });
});
