import { execFile, spawn } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { describeUnless } from "../../../../tooling/test-data";
import { bubblewrapProblem } from "../../../executable/src/fixtures/bubblewrap";
import { expectEnded, isRunning, START_DAEMONS } from "../../../executable/src/fixtures/processes";
import { folderWith, shellHook } from "../../../executable/src/fixtures/testing";
import { bundle, fixture } from "./fixtures/bundle";

function hangingHook(options) {
  const folder = folderWith({
    "vitest.config.mjs": `import root from ${JSON.stringify(fixture("../../../../../vitest.config.ts"))};
      export default { ...root, test: { server: root.test.server, dir: ${JSON.stringify(fixture("."))} } };`,
  });
  // The watchdog is a shell, which must take this name for text.
  const TMPDIR = join(folder, "it's $HOME: a\\b *\n é");
  mkdirSync(TMPDIR);
  const [PIDS, HOOK] = [
    join(folder, "pids"),
    shellHook(`{ echo $$; ${START_DAEMONS}; } >"$PIDS.new"; mv "$PIDS.new" "$PIDS"; wait`),
  ];
  const pids = () => readFileSync(PIDS, "utf8").trim().split("\n");
  async function expectNothingLeft() {
    expect(pids()).toHaveLength(5);
    await expectEnded(pids());
    await vi.waitFor(
      () => expect(readdirSync(TMPDIR).filter((name) => name.startsWith("hookrig-"))).toEqual([]),
      10_000,
    );
  }
  return {
    folder,
    pids,
    expectNothingLeft,
    env: { ...process.env, TMPDIR, PIDS, HOOK, OPTIONS: JSON.stringify(options) },
  };
}

const noLinux = process.platform === "linux" ? undefined : "only Linux shows a hook's daemons";

for (const [title, missing, options] of [
  ["a plain hook", noLinux, {}],
  ["a hook with mounts", bubblewrapProblem(), { mounts: { "/hookrig-image": fixture(".") } }],
]) {
  describeUnless(missing, `nothing is left of ${title}`, () => {
    test("when the test's process is killed", async () => {
      const { folder, env, pids, expectNothingLeft } = hangingHook(options);
      await bundle("run-once.ts", join(folder, "run-once.cjs"));
      const child = spawn(process.execPath, [join(folder, "run-once.cjs"), env.HOOK, env.OPTIONS], { env });
      const bystander = spawn("sleep", ["100"], { detached: true });
      onTestFinished(() => void [child, bystander].map((own) => own.kill()));
      await vi.waitUntil(() => existsSync(env.PIDS), 100_000);
      expect(pids().every(isRunning)).toBe(true);
      child.kill("SIGKILL");
      await expectNothingLeft();
      expect(isRunning(bystander.pid)).toBe(true);
    });

    test("under Vitest's threads pool", async () => {
      const { folder, env, expectNothingLeft } = hangingHook(options);
      const args = ["run", "--pool=threads", "--config", join(folder, "vitest.config.mjs")];
      await promisify(execFile)(fixture("../../../../../node_modules/.bin/vitest"), args, { env });
      await expectNothingLeft();
    });
  });
}
