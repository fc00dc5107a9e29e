import { execFileSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { folderWith, hookrig } from "../../packages/cli/src/test/fixtures/hookrig";

const example = fileURLToPath(new URL(".", import.meta.url));

test("the Python example passes hookrig test", async () => {
  const venv = folderWith({});
  execFileSync("python3", ["-m", "venv", venv]);
  execFileSync(join(venv, "bin", "pip"), ["install", "--quiet", "--requirement", join(example, "requirements.txt")]);
  vi.stubEnv("PATH", `${join(venv, "bin")}${delimiter}${process.env.PATH}`);
  onTestFinished(() => void vi.unstubAllEnvs());

  expect(await hookrig("test", example)).toEqual({ code: 0, out: expect.stringMatching(/\n3 passed\n$/), err: "" });
});
