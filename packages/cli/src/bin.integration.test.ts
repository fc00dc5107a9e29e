import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "./test/fixtures/hookrig";

// These need a process of their own, so they run the build.
const bin = fileURLToPath(new URL("../dist/bin.js", import.meta.url));
const hook = (handler) => `export const config = {}; export const handler = ${handler};`;
const HANGS = hook("() => new Promise(() => {})");
const CASES =
  "{version: 1, hook: hook.mjs, module: {name: m}, cases: [{name: first, expect: {runs: 1}}, {name: second, expect: {runs: 1}}]}";

test("runs that leave nothing behind share one process", () => {
  const cwd = folderWith({ "hook.mjs": hook("() => console.error(process.pid)"), "a.hooktest.yaml": CASES });
  const { stderr } = spawnSync(process.execPath, [bin, "test"], { cwd, encoding: "utf8" });
  expect(stderr).toMatch(/^(\d+)\n\1\n$/);
});

test.each([
  [["run", "hook.mjs"], HANGS, 1, /the hook failed: it never settled/],
  [["test"], HANGS, 1, /FAIL.*first[\s\S]*never settled[\s\S]*FAIL.*second/],
  [["run", "hook.mjs"], "await new Promise(() => {});", 1, /never finished loading/],
  [["run", "hook.mjs"], "process.exit(0);", 1, /ended the process/],
  [["run", "hook.mjs"], hook("() => { setInterval(() => {}, 10); }"), 0, /^No changes\n$/],
])("hookrig %j ends, whatever the hook does: %s", (args, source, code, output) => {
  const cwd = mkdtempSync(join(tmpdir(), "hookrig-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, "hook.mjs"), source);
  writeFileSync(join(cwd, "a.hooktest.yaml"), CASES);
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], { cwd, encoding: "utf8" });
  expect(stdout + stderr).toMatch(output);
  expect(status).toBe(code);
});
