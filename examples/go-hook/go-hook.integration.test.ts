import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { folderWith, hookrig } from "../../packages/cli/src/test/fixtures/hookrig";

const example = fileURLToPath(new URL(".", import.meta.url));

test("the Go example passes hookrig test", { timeout: 1_200_000 }, async () => {
  const copy = folderWith({});
  cpSync(example, copy, { recursive: true });
  execFileSync("go", ["build", "-o", `${copy}/hooks/batch`, "./hooks"], { cwd: example });

  expect(await hookrig("test", copy)).toEqual({ code: 0, out: expect.stringMatching(/\n4 passed\n$/), err: "" });
});
