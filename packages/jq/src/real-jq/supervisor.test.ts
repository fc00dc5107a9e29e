import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { describeUnless } from "../../../../tooling/test-data";
import { nodeJqEngine } from "../node-jq";

const ENDLESS = "range(infinite) | empty";
const jq = spawnSync("sh", ["-c", "command -v jq"], { encoding: "utf8" }).stdout?.trim();

describeUnless(jq ? undefined : "there is no jq on PATH", "the processes of nodeJqEngine", () => {
  let folder;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), "hookrig-jq-"));
    const noting = `#!/bin/sh\necho $$ $PPID > '${folder}/pids'\nexec '${jq}' "$@"\n`;
    writeFileSync(join(folder, "jq"), noting, { mode: 0o755 });
    vi.stubEnv("JQ_PATH", join(folder, "jq"));
  });
  afterEach(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });

  /** Which of jq and its supervisor still run. An orphan that has ended may stay listed as a zombie. */
  function running() {
    const [, ...pids] = /^(\d+) (\d+)\n/.exec(readFileSync(join(folder, "pids"), "utf8"));
    const stateOf = (pid) => spawnSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" }).stdout.trim();
    return pids.filter((pid) => /^[^Z]/.test(stateOf(pid)));
  }

  test("none is left after a time-out", async () => {
    await expect(nodeJqEngine().run(ENDLESS, null, { timeoutMs: 500 })).rejects.toThrow("time limit");
    expect(running()).toEqual([]);
  });

  test("none is left after the caller is killed", async () => {
    const built = fileURLToPath(new URL("../../dist/node-jq.cjs", import.meta.url));
    const program = "require(process.argv[1]).nodeJqEngine().run(process.argv[2], null, { timeoutMs: 60000 })";
    const caller = spawn(process.execPath, ["-e", program, built, ENDLESS], { stdio: "ignore" });
    try {
      await vi.waitFor(() => expect(running()).toHaveLength(2), 10_000);
    } finally {
      caller.kill("SIGKILL");
    }
    await vi.waitFor(() => expect(running()).toEqual([]), 10_000);
  });
});
