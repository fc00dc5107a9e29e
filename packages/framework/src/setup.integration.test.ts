import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { FakeCluster } from "@hookrig/fake-cluster";
import { afterAll, beforeAll, expect, test } from "vitest";
import { checkout, Scratch } from "../../../tooling/packaging/scratch";

// What a hook that was ported from bash might do, by the variable and by the usual file.
const USERS_TEST = `
const { execFile } = require("node:child_process");
const run = (command) => new Promise((done) => execFile("sh", ["-c", command], (_, out, err) => done(out + err)));
test("starts kubectl", async () => {
  console.log(await run("kubectl get --raw /api/v1/pods"));
  console.log(await run("kubectl get --raw /api/v1/nodes --kubeconfig ~/.kube/config"));
}, 60000);
`;

const project = new Scratch();
afterAll(() => project[Symbol.dispose]());
beforeAll(async () => {
  await project.run("npm", "install", "--no-audit", "jest@30", "vitest@4.1", "vite@7");
  for (const folder of ["node_modules/@hookrig", "home/.kube"])
    mkdirSync(join(project.path, folder), { recursive: true });
  symlinkSync(join(checkout, "packages/framework"), join(project.path, "node_modules/@hookrig/framework"));
  project.write("users.test.cjs", USERS_TEST);
});

const jest = (setupFiles) => [
  "jest.config.json",
  JSON.stringify({ setupFiles, testRegex: "cjs$", transform: {} }),
  "jest",
];
const vitest = (pool) => (setupFiles) => [
  "vitest.config.mjs",
  `export default ${JSON.stringify({ test: { setupFiles, pool, globals: true } })}`,
  "vitest",
  "run",
];

test.each([
  ["Jest", jest],
  ["Vitest's forks", vitest("forks")],
  ["Vitest's threads", vitest("threads")],
])("under %s, the set-up import keeps a test from the user's cluster", async (_, configure) => {
  async function attempt(setupFiles) {
    const usersCluster = new FakeCluster();
    await using server = await usersCluster.listen();
    project.write("home/.kube/config", server.kubeconfig);
    project.write("mine", server.kubeconfig);
    const [file, text, runner, ...args] = configure(setupFiles);
    project.write(file, text);
    const env = [`HOME=${project.path}/home`, `KUBECONFIG=${project.path}/mine`];
    const output = await project.run("env", ...env, `node_modules/.bin/${runner}`, ...args);
    return { output, requests: usersCluster.requests().length };
  }

  expect(await attempt([])).toMatchObject({ requests: 2 });
  expect(await attempt(["@hookrig/framework/setup"])).toEqual({
    requests: 0,
    output: expect.stringContaining("hookrig hides your clusters"),
  });
});
