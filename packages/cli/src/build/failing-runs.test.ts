import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { builtFixture, invoke, NO_OUTPUTS, ON_STARTUP } from "./fixtures/operator";

const main = builtFixture("trouble.ts");

function run(trouble, { env, inputs, ...rest } = {}) {
  const variables = { TROUBLE: trouble, LOG_LEVEL: "info", ...env };
  return invoke(main, { argv: ["hook", "run", "0"], env: variables, inputs: { ...ON_STARTUP, ...inputs }, ...rest });
}

function expectFailure({ exit, stderr, outputs }, message) {
  expect(JSON.parse(stderr.replace("imported\n", "")).message).toMatch(message);
  expect({ exit, outputs }).toEqual({ exit: 1, outputs: NO_OUTPUTS });
}

const terminateWhenWaiting = (child) =>
  child.stdout.on("data", (text) => text.includes("waiting") && child.kill("SIGTERM"));

describe.concurrent("a run fails and writes nothing", () => {
  test("though the same hook writes all four files when nothing is wrong", async () => {
    const { exit, outputs } = await run("none");
    expect(exit).toBe(0);
    expect(Object.values(outputs).filter((text) => text.includes("mark"))).toHaveLength(4);
  });

  test("when the handler ignores SIGTERM", async () => {
    expectFailure(await run("ignoresSignal", { onStart: terminateWhenWaiting }), "Make it heed input.signal");
  });

  test("when SIGTERM aborts the signal", async () => {
    expectFailure(await run("heedsSignal", { onStart: terminateWhenWaiting }), /: the hook was stopped by SIGTERM$/);
  });

  test.each([
    ["throwsText", /: just text$/],
    ["strayRejection", /: stray$/],
    ["laterThrow", /: later$/],
    ["lateWrite", "input.values was used after the handler had settled"],
    ["neverSettles", "never settled"],
    ["exits", "process.exit"],
    ["undeclaredBinding", 'Did you mean "nodes"?'],
  ])("on %s", async (trouble, message) => expectFailure(await run(trouble), message));

  test("on a stray rejection that Node is told to forgive", async () => {
    expectFailure(await run("strayRejection", { env: { NODE_OPTIONS: "--unhandled-rejections=none" } }), "stray");
  });

  test("past its time limit", async () => {
    expectFailure(await run("neverSettlesAwake", { env: { TIMEOUT_MS: "50" } }), "had not settled after 50 ms");
  });

  test("and logs the stack of a bug", async () => {
    const result = await run("bug");
    expectFailure(result, "Cannot read properties of undefined");
    expect(result.stdout).toMatch(/"level":"error".*"stacktrace":"TypeError.*at .*bug/);
  });

  test.each([
    [{ env: { VALUES_PATH: "" } }, "VALUES_PATH is not set"],
    [{ env: { METRICS_PATH: "" } }, "METRICS_PATH is not set"],
    [{ env: { VALUES_PATH: "absent.json" } }, "VALUES_PATH: ENOENT"],
    [{ inputs: { VALUES_PATH: '{"password": hunter2}' } }, /^VALUES_PATH: \S+ does not hold JSON\.$/],
    [{ inputs: { CONFIG_VALUES_PATH: [] } }, "must hold a JSON object"],
    [{ inputs: { BINDING_CONTEXT_PATH: [{ snapshots: { nodes: 1 } }] } }, "a list of binding contexts"],
    [{ argv: ["hook", "run", "-1"] }, "The calls are hook list"],
    [{ argv: ["hook", "run", "1"] }, "APPLICATION_NAME or APPLICATION_NAMESPACE is empty"],
  ])("on the wrong call %j", async (call, message) => expectFailure(await run("none", call), message));

  test("and shows no credential", async () => {
    const kubeconfig = {
      "current-context": "c",
      contexts: [{ name: "c", context: { cluster: "c", user: "u" } }],
      clusters: [{ name: "c", cluster: { server: "https://127.0.0.1:1" } }],
      users: [{ name: "u", user: { token: "the-bearer-token" } }],
    };
    writeFileSync(`${main}.kubeconfig`, JSON.stringify(kubeconfig));
    const result = await run("leaksToken", { env: { KUBECONFIG: `${main}.kubeconfig`, LOG_LEVEL: "debug" } });
    expectFailure(result, '"token":"[redacted]"');
    expect(result.stdout).toContain("[redacted]");
    expect(result.stdout + result.stderr).not.toMatch(/the-bearer-token|hunter2/);
  });
});

describe.concurrent("a run succeeds", () => {
  test("with a warning, when the handler leaves a timer running", async () => {
    const { exit, stdout, outputs } = await run("leavesTimer");
    expect(exit).toBe(0);
    expect(stdout).toContain("left a timer");
    expect(outputs.METRICS_PATH).toContain("mark");
  });

  test("with all of a log that is larger than a pipe", async () => {
    expect((await run("logsMuch")).stdout.match(/"line":\d+/g)).toHaveLength(2000);
  });

  test.each([
    [[{ binding: "onStartup" }], []],
    [[1, 2].map((filterResult) => ({ binding: "nodes", snapshots: { nodes: [{ filterResult }] } })), [2]],
  ])("with the latest snapshots of %j", async (contexts, seen) => {
    const { outputs } = await run("readsSnapshots", { inputs: { BINDING_CONTEXT_PATH: contexts } });
    expect(JSON.parse(outputs.VALUES_JSON_PATCH_PATH).at(-1).value).toEqual(seen);
  });
});

describe.concurrent("what the hooks print", () => {
  test("stays out of discovery", async () => {
    const [config, list] = await Promise.all(["config", "list"].map((call) => invoke(main, { argv: ["hook", call] })));
    expect(JSON.parse(config.stdout).hooks).toHaveLength(2);
    expect(config.stderr).toBe("imported\n".repeat(3));
    expect(list.stdout).toBe("Found 2 items:\n0 - trouble\n1 - app\n");
  });

  test.each([
    ["none", { valid: true, message: "", warnings: ["careful"] }],
    ["throws", { valid: false, message: "broken check", warnings: null }],
    ["returnsNothing", { valid: false, message: expect.stringContaining("Return {valid: true}") }],
    ["misspells", { valid: false, message: expect.stringContaining('Did you mean "warnings"?') }],
    ["neverSettles", { valid: false, message: expect.stringContaining("never settled") }],
  ])("stays out of the verdict of a settings check: %s", async (TROUBLE, verdict) => {
    const call = { argv: ["hook", "check"], env: { TROUBLE, LOG_LEVEL: "debug" }, inputs: { SETTINGS_PATH: {} } };
    const { exit, stderr } = await invoke(main, call);
    expect(exit).toBe(1);
    expect(JSON.parse(stderr)).toMatchObject(verdict);
  });
});
