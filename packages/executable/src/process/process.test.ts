import { spawn, spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { passingTime } from "../../../../tooling/pass-time";
import { expectEnded, isRunning, START_DAEMONS } from "../fixtures/processes";
import { inputOf, runBody as run, scratchFolder, shellHook } from "../fixtures/testing";
import { loadExecutable } from "../index";

afterEach(() => vi.unstubAllEnvs());

/** The body calls `ready` when its time is to run out. */
function runOutOfTime(body) {
  const READY = join(scratchFolder(), "ready");
  return passingTime(1500, READY, () =>
    run(`ready() { touch "$READY"; }; ${body}`, { timeoutMs: 1500, env: { READY } }),
  );
}

test("a failure carries its exit status and standard error", async () => {
  const { error, lines } = await run("echo out; echo broken >&2; exit 3");
  expect(error.message).toMatch(/a\.sh failed with exit status 3:\nbroken$/);
  expect(error).toMatchObject({ exitCode: 3, stderr: "broken\n" });
  expect(lines).toEqual(["out", "broken"]);
  expect((await run("kill -TERM $$")).error.message).toContain("was killed by SIGTERM");
});

test("a hook past its time is ended with its children, also its daemons", async () => {
  const apart = process.platform === "linux" ? `${START_DAEMONS};` : "";
  const { error, lines } = await runOutOfTime(`trap '' TERM; echo $$; ${apart} sleep 100 & echo $!; ready; wait`);
  expect(error.message).toContain("timed out after 1500 ms");
  expect(lines.length).toBeGreaterThan(1);
  await expectEnded(lines);
});

test("a child that holds the output open is named, and one that does not is ended too", async () => {
  const holding = await runOutOfTime(
    "(while kill -0 $$ 2>/dev/null; do sleep 0.01; done; ready; exec sleep 100) & echo $!",
  );
  expect(holding.error.message).toContain("a child kept its output open");
  const quiet = await run("sleep 100 >/dev/null 2>&1 & echo $!");
  expect(quiet.error).toBeUndefined();
  await expectEnded([...holding.lines, ...quiet.lines]);
});

test.runIf(process.platform === "linux")(
  "a run that succeeds leaves no daemon, and spares its neighbours",
  async () => {
    const GO = join(scratchFolder(), "go");
    const waiting = run('touch "$GO.asked"; until [ -e "$GO" ]; do sleep 0.01; done', { env: { GO } });
    const running = run(`until [ -e "$GO.asked" ]; do sleep 0.01; done; ${START_DAEMONS}; kill $!`, { env: { GO } });
    await vi.waitUntil(() => existsSync(`${GO}.asked`), 10_000);
    const bystander = spawn("sleep", ["100"]);
    onTestFinished(() => void bystander.kill());
    const { error, lines } = await running;
    expect([error, lines.length]).toEqual([undefined, 4]);
    await expectEnded(lines);
    expect(isRunning(bystander.pid)).toBe(true);
    writeFileSync(GO, "");
    expect((await waiting).error).toBeUndefined();
  },
);

test("an aborted run is ended, and leaves no files or listeners", async () => {
  const listeners = process.listenerCount("SIGINT");
  const started = join(scratchFolder(), "started");
  const controller = new AbortController();
  const body = 'sleep 100 & echo $!; echo "$METRICS_PATH"; touch "$STARTED"; wait';
  const running = run(body, { env: { STARTED: started } }, inputOf({ signal: controller.signal }));
  await vi.waitFor(() => expect(existsSync(started)).toBe(true), 10_000);
  controller.abort("enough");
  const { error, lines } = await running;
  expect(error).toMatchObject({ message: expect.stringContaining("was aborted"), cause: "enough" });
  await expectEnded([lines[0]]);
  expect(existsSync(dirname(lines[1]))).toBe(false);
  expect(process.listenerCount("SIGINT")).toBe(listeners);
});

test("what a hook printed just before it was ended is kept", async () => {
  const FOLDER = scratchFolder();
  const controller = new AbortController();
  const body = 'cd "$FOLDER"; touch started; until [ -e go ]; do sleep 0.01; done; echo last; touch said; sleep 100';
  const running = run(body, { env: { FOLDER } }, inputOf({ signal: controller.signal }));
  await vi.waitFor(() => expect(existsSync(join(FOLDER, "started"))).toBe(true), 10_000);
  // Synchronous, so that the line is still in the pipe at the abort.
  spawnSync("sh", ["-c", "touch go; until [ -e said ]; do sleep 0.01; done"], { cwd: FOLDER, timeout: 10_000 });
  controller.abort();
  expect((await running).lines).toEqual(["last"]);
});

test("a run that was aborted beforehand never starts", async () => {
  const reason = new Error("too late");
  expect(await run("echo ran", {}, inputOf({ signal: AbortSignal.abort(reason) }))).toEqual({
    error: reason,
    lines: [],
  });
});

test("endless output ends the hook", async () => {
  expect((await run("cat /dev/zero")).error.message).toContain("more than the limit of 16 MiB");
});

test("scratch files are private, and removed whatever the hook leaves", async () => {
  const { lines } = await run(`
    folder=$(dirname "$METRICS_PATH"); echo "$folder"
    ls -ld "$folder" "$BINDING_CONTEXT_PATH" | cut -c1-10
    mkdir -p ~/locked/inner; chmod 0 ~/locked; mktemp`);
  const [folder, ...rest] = lines;
  expect(rest).toEqual(["drwx------", "-rw-------", expect.stringContaining(folder)]);
  expect(existsSync(folder)).toBe(false);
});

test("a path is never read by a shell", async () => {
  const input = inputOf();
  const path = shellHook('echo "$0"', { name: "hooks/$(exit 1); 'модуль' *.sh" });
  await (await loadExecutable(path)).handler(input);
  expect(input.messages()).toEqual([path]);
});

test("the environment is inherited, less what leads to a cluster or belongs to the operator", async () => {
  for (const name of ["KEPT", "KUBERNETES_SERVICE_HOST", "KUBERNETES_MASTER", "HELM_KUBEAPISERVER", "MODULE_NAME"]) {
    vi.stubEnv(name, "inherited");
  }
  const { lines } = await run("env | grep -e =inherited -e ^GIVEN= | sort", { env: { GIVEN: "a b" } });
  expect(lines).toEqual(["GIVEN=a b", "KEPT=inherited"]);
});
