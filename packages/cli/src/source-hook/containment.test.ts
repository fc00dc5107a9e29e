import { spawnSync } from "node:child_process";
import { createServer } from "node:http";
import { join } from "node:path";
import { kubeconfigFor } from "@hookrig/kube-client/internal";
import { expect, onTestFinished, test, vi } from "vitest";
import { folderWith, hookrig } from "../test/fixtures/hookrig";
import { CONFIG, hasEnded, runCases, sees } from "./fixtures/hooks";

const hasKubectl = spawnSync("sh", ["-c", "command -v kubectl"]).status === 0;
const pidsIn = (out) => out.match(/(?<=^pid )\d+/gm);

test("what a run starts ends with it, and a crash spares the next case", async () => {
  const hook = `
    import { execSync, spawn } from "node:child_process";
    ${CONFIG}
    const ways = {
      orphan: () => console.log("pid", String(execSync("sleep 300 >/dev/null 2>&1 & echo $!")).trim()),
      detached() {
        const child = spawn("sleep", ["300"], { detached: true, stdio: "ignore" });
        child.unref();
        console.log("pid", String(child.pid));
      },
      crash: () => process.kill(process.pid, "SIGKILL"),
      quiet: () => console.log("pid", String(process.pid)),
    };
    export const handler = ({ values }) => void ways[values.getRaw("demo.way")]();`;
  const way = (way, error = false) => ({ values: { demo: { way } }, expect: { error } });
  const cases = [way("orphan"), way("detached"), way("crash", "it was killed by SIGKILL"), way("quiet")];
  const { code, out } = await runCases({ "hook.mjs": hook }, cases);
  expect([code, pidsIn(out).map(hasEnded)]).toEqual([0, [true, true, true]]);
});

test("an endless loop as the module loads ends at the time limit", async () => {
  const { code, out } = await runCases({ "hook.mjs": "for (;;);" }, [sees({})], { timeout: "100ms" });
  expect([code, out]).toEqual([2, expect.stringMatching(/cannot be loaded: it timed out after 100 ms.*"timeout"/)]);
});

test.skipIf(!hasKubectl)(
  "a hook's kubectl reaches the rig's cluster, and never the user's (needs kubectl)",
  async () => {
    const requests = [];
    const server = createServer((request, response) => response.writeHead(404).end(void requests.push(request.url)));
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    onTestFinished(() => {
      server.close();
      vi.unstubAllEnvs();
    });
    const { port } = server.address();
    const home = folderWith({ ".kube/config": kubeconfigFor(`http://127.0.0.1:${port}`) });
    vi.stubEnv("HOME", home);
    vi.stubEnv("KUBECONFIG", join(home, ".kube/config"));
    vi.stubEnv("KUBERNETES_SERVICE_HOST", "127.0.0.1");
    vi.stubEnv("KUBERNETES_SERVICE_PORT", String(port));

    const hook = `
    import { spawnSync } from "node:child_process";
    import { homedir } from "node:os";
    const get = (...flags) => spawnSync("kubectl", [...flags, "get", "--raw", "/api/v1/nodes/ours"], { encoding: "utf8" });
    const atLoad = get();
    console.error(atLoad.stderr);
    ${CONFIG}
    export const handler = ({ values }) => {
      const answers = [atLoad, get("--kubeconfig", homedir() + "/.kube/config")];
      values.set("demo.nodes", answers.map(({ stdout }) => JSON.parse(stdout).metadata.name));
      values.set("demo.inCluster", "KUBERNETES_SERVICE_HOST" in process.env);
    };`;
    const state = [{ apiVersion: "v1", kind: "Node", metadata: { name: "ours" } }];
    const result = await runCases({ "hook.mjs": hook }, [
      { state, ...sees({ nodes: ["ours", "ours"], inCluster: false }) },
    ]);
    expect(result).toMatchObject({ code: 0, out: expect.stringContaining("hookrig: there is no cluster") });
    expect(requests).toEqual([]);
  },
);

test("commands that overlap keep their output apart, and patch nothing", async () => {
  const folder = folderWith({});
  // Each waits for the other, so that they are sure to overlap.
  const hook = (own, other) => {
    const text = `import { existsSync, writeFileSync } from "node:fs";
      ${CONFIG}
      export const handler = async () => {
        writeFileSync(${JSON.stringify(join(folder, own))}, "");
        while (!existsSync(${JSON.stringify(join(folder, other))})) await new Promise((wake) => setTimeout(wake, 5));
        console.log("${own}");
      };`;
    return join(folderWith({ "hook.mjs": text }), "hook.mjs");
  };
  const events = ["exit", "beforeExit", "uncaughtException", "unhandledRejection", "SIGINT"];
  const world = () => [process.exit, process.stdout.write, ...events.map((name) => process.listenerCount(name))];
  const before = world();
  const results = await Promise.all([hookrig("run", hook("a", "b")), hookrig("run", hook("b", "a"))]);
  expect(results).toEqual(["a\n", "b\n"].map((err) => ({ code: 0, out: "No changes\n", err })));
  expect(world()).toEqual(before);
});
