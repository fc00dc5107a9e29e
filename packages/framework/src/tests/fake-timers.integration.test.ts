import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { checkout, Scratch } from "../../../../tooling/packaging/scratch";

const CASES = 8;
const PASSED = `${CASES} passed`;
const ALL_BUT_TICKS = `["setTimeout", "clearTimeout", "setInterval", "clearInterval", "setImmediate", "clearImmediate",
  "Date", "performance", "hrtime", "queueMicrotask"]`;

const project = new Scratch();
afterAll(() => project[Symbol.dispose]());
beforeAll(async () => {
  await project.run("npm", "install", "--no-audit", "jest@30", "vitest@4.1", "vite@7");
  mkdirSync(join(project.path, "node_modules/@hookrig"));
  for (const name of ["executable", "fake-cluster", "framework", "jq"])
    symlinkSync(join(checkout, "packages", name), join(project.path, "node_modules/@hookrig", name));
  project.write("cases.cjs", readFileSync(new URL("fixtures/under-fake-timers.cjs", import.meta.url), "utf8"));
});

test.each([
  ["before", { enableGlobally: true }, ""],
  ["after", {}, 'require("@hookrig/framework"); require("@hookrig/executable"); jest.useFakeTimers();'],
])("Jest, with all faked %s the import", async (_, fakeTimers, start) => {
  const config = { fakeTimers, transform: {}, testRegex: "users.jest.cjs", testTimeout: 30_000 };
  project.write(
    "users.jest.cjs",
    `${start}
    require("./cases.cjs")({
      test,
      load: (name) => require("@hookrig/" + name),
      runAllTimers: jest.runAllTimers,
      advance: jest.advanceTimersByTime,
    });`,
  );
  const output = await project.run("npx", "jest", "--detectOpenHandles", "--config", JSON.stringify(config));
  expect(output).toContain(PASSED);
  expect(output).not.toContain("open handle");
});

function runVitest(pool, setUp, tests) {
  project.write("set-up.mjs", `import { vi } from "vitest";\n${setUp}`);
  project.write("users.test.mjs", `import { expect, test, vi } from "vitest";\n${tests}`);
  const options = { pool, setupFiles: "set-up.mjs", testTimeout: 30_000, server: { deps: { external: ["/dist/"] } } };
  project.write("vitest.config.mjs", `export default { test: ${JSON.stringify(options)} };`);
  return project.run("npx", "vitest", "run", "--no-color");
}

test.each([
  ["before", "forks", ""],
  ["before", "threads", ""],
  ["after", "forks", 'await import("@hookrig/framework"); await import("@hookrig/executable");'],
])("Vitest, with its timers faked %s the import, in %s", async (_, pool, start) => {
  const tests = `import cases from "./cases.cjs";
    const load = (name) => import(/* @vite-ignore */ "@hookrig/" + name);
    cases({ test, load, runAllTimers: vi.runAllTimers, advance: vi.advanceTimersByTime });`;
  expect(await runVitest(pool, `${start} vi.useFakeTimers({ toFake: ${ALL_BUT_TICKS} });`, tests)).toContain(PASSED);
});

test("where Vitest fakes Node's own nextTick, listen says so", async () => {
  const tests = `import { FakeCluster } from "@hookrig/fake-cluster";
    test("listen", async () => {
      vi.useFakeTimers({ toFake: ["nextTick"] });
      await expect(new FakeCluster().listen().finally(vi.useRealTimers)).rejects.toThrow('Leave "nextTick" out');
    });`;
  expect(await runVitest("threads", "", tests)).toContain("1 passed");
});

test("node:test, with its timers mocked before the import", async () => {
  project.write(
    "users.node.cjs",
    `const { mock, test } = require("node:test");
    mock.timers.enable();
    require("./cases.cjs")({
      test,
      load: (name) => import("@hookrig/" + name),
      runAllTimers: () => mock.timers.runAll(),
      advance: (ms) => mock.timers.tick(ms),
    });`,
  );
  expect(await project.run("node", "--test-reporter=tap", "users.node.cjs")).toContain(`# pass ${CASES}\n`);
});
