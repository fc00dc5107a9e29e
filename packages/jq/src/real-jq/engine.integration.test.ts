import { spawnSync } from "node:child_process";
import { afterEach, expect, test, vi } from "vitest";
import { describeUnless } from "../../../../tooling/test-data";
import { compile, JqError } from "../index";
import { nodeJqEngine } from "../node-jq";
import { findBinary } from "./find-binary";

afterEach(() => vi.unstubAllEnvs());

test("says how to get jq where there is none", () => {
  vi.stubEnv("PATH", "");
  vi.stubEnv("JQ_PATH", "");
  expect(() => findBinary("no-such-jq")).toThrow(/found no jq.*apt install jq/);
  vi.stubEnv("JQ_PATH", "no-such-jq");
  expect(() => findBinary(process.execPath)).toThrow(/JQ_PATH is "no-such-jq", which is not a program/);
});

describeUnless(spawnSync("jq", ["--version"]).error && "there is no jq on PATH", "nodeJqEngine", () => {
  const run = (filter, input = null, options = undefined) => nodeJqEngine().run(filter, input, options);

  test.each([
    ["{name: .metadata.name, zone: .metadata.labels.zone}", { metadata: { name: "é\n😀" } }],
    [".[]", [1, "two", null, { b: 1, a: [] }]],
    ["empty", false],
    [".", ""],
    ["-1", null],
    ['"$(echo a) `echo b`; $HOME"', null],
  ])("agrees with our engine on %s", async (filter, input) => {
    expect(JSON.stringify(await run(filter, input))).toBe(JSON.stringify(compile(filter).run(input)));
  });

  test.each(["--version", "-h", "[", "\0"])("takes %j for a filter that does not compile", async (filter) => {
    await expect(run(filter, "x".repeat(200_000))).rejects.toMatchObject({ stage: "compile" });
  });

  test("gives the outputs before an error", async () => {
    const error = await run('1, error("boom")').catch((thrown) => thrown);
    expect(error).toBeInstanceOf(JqError);
    expect(error).toMatchObject({ stage: "runtime", message: "boom", outputs: [1] });
  });

  test("hides the environment", async () => {
    expect(await run("$ENV.PATH")).toEqual([null]);
  });

  test("works in UTC, whatever the machine's zone", async () => {
    expect(await run("$ENV.TZ")).toEqual(["UTC"]);
  });

  test("reads the clock it is given", async () => {
    expect(await run("now", null, { now: () => new Date(1500) })).toEqual([1.5]);
  });

  test("ends jq at timeoutMs", async () => {
    await expect(run("range(infinite) | empty", null, { timeoutMs: 50 })).rejects.toThrow("time limit of 50 ms");
    expect(await run("1", null, { timeoutMs: Number.POSITIVE_INFINITY })).toEqual([1]);
  });

  test("ends jq at the limit of output", async () => {
    await expect(run('"x" * 100000 | repeat(.)', null, { timeoutMs: 60_000 })).rejects.toThrow("50,000,000 bytes");
  });

  test("says why jq did not start", async () => {
    await expect(run(`1${" ".repeat(3_000_000)}`)).rejects.toThrow(/could not start .* too long/);
  });

  test("refuses an unknown option", async () => {
    await expect(run(".", null, { raw: true })).rejects.toThrow('unknown option "raw"');
  });
});
