import { realpathSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { folderWith, hookrig } from "../test/fixtures/hookrig";
import { CONFIG, runCases, sees } from "./fixtures/hooks";

const sibling = (name) => JSON.stringify(fileURLToPath(new URL(`../../../${name}/src/index.ts`, import.meta.url)));
const SETS_OK = 'handler: ({ values }) => values.set("demo.ok", true)';

test("each file knows its own place, and loads what no bundler can see", async () => {
  const hook = `#!/usr/bin/env node
    import { place, load } from "./lib/place";
    const ready = await Promise.resolve("awaited");
    const unused = () => [import("not-installed"), require("neither")];
    ${CONFIG}
    export const handler = async ({ values }) => {
      const near = (path: string) => path.slice(path.indexOf(__dirname) + __dirname.length);
      values.set("demo.seen", [ready, ...place.map(near), ...(await load("./typed.ts", "./plain.cjs")), typeof unused]);
    };`;
  const files = {
    "hook.ts": Buffer.from(`\ufeff${hook}`, "utf16le"),
    "lib/place.ts": `export const place = [import.meta.url, __filename, __dirname, import.meta.resolve("./plain.cjs")];
      export const load = async (a: string, b: string) => [(await import(a)).word, require(b).word];`,
    "lib/typed.ts": 'export const word: string = await Promise.resolve("typed");',
    "lib/plain.cjs": 'exports.word = "plain";',
  };
  const seen = ["awaited", "/lib/place.ts", "/lib/place.ts", "/lib", "/lib/plain.cjs", "typed", "plain", "function"];
  expect(await runCases(files, [sees({ seen })])).toMatchObject({ code: 0 });
});

test.each([
  ["hook.CJS", `module.exports = { config: { onStartup: { order: 1 } }, ${SETS_OK} };`],
  ["hook.mts", `export default { config: { onStartup: { order: 1 } }, ${SETS_OK} };`],
])("%s loads", async (name, text) => {
  expect(await runCases({ [name]: text }, [sees({ ok: true })])).toMatchObject({ code: 0 });
});

test("the input's members work, and the rig's errors are the hook's own classes", async () => {
  const hook = `
    import { ApiError, isApiError } from ${sibling("core")};
    ${CONFIG}
    export const handler = async ({ dc, values, logger, signal, bindingContexts }) => {
      const client = dc.getK8sClient();
      const ref = { kind: "ConfigMap", namespace: "default", name: "a" };
      const missing = await client.get(ref).catch((error) => error);
      const events = client.watch({ kind: "ConfigMap" });
      const metadata = { name: "a", namespace: "default" };
      await client.create({ apiVersion: "v1", kind: "ConfigMap", metadata, data: { at: dc.getClock().now() } });
      await dc.getClock().sleep(3_600_000);
      for await (const { type, object } of events) {
        values.set("demo.event", [type, object.data.at, dc.getClock().now()]);
        break;
      }
      const reason = (error) => error.message.split(",")[0];
      values.set("demo.seen", [
        missing instanceof ApiError && missing instanceof Error && isApiError(missing, "NotFound"),
        await client.list({ kind: "Node", lable: undefined }).catch(({ name }) => name),
        await dc.getHTTPClient()("http://web.invalid/").catch(reason),
        await dc.getRegistryClient("registry.invalid/a").listTags().catch(reason),
        (await dc.getClientConfig()).includes("server: http://127.0.0.1:"),
        signal.aborted,
        bindingContexts[0].binding,
        process.env.MODULE_NAME,
        process.env.GIVEN,
      ]);
      logger.named("part").with({ a: 1n }).warn("careful", { error: new Error("why"), msg: "own" });
    };`;
  const demo = {
    event: ["ADDED", "2025-01-01T00:00:00.000Z", "2025-01-01T01:00:00.000Z"],
    seen: [
      ...[true, "InputError", "The hook requested http://web.invalid/"],
      ...["The hook called the registry registry.invalid/a", true, false, "beforeHelm", "demo", "by the file"],
    ],
  };
  const expected = { values: { demo }, log: ["warn: careful a=1 error=why fields.msg=own"] };
  const result = await runCases({ "hook.ts": hook }, [{ expect: expected }], { env: { GIVEN: "by the file" } });
  expect(result).toMatchObject({ code: 0, out: expect.stringContaining("1 passed") });
});

test("a module may give an executable's config and handler", async () => {
  const files = {
    "hook.mjs": `import { loadExecutable } from ${sibling("executable")};
      export const { config, handler } = await loadExecutable(new URL("hook.sh", import.meta.url));`,
    "hook.sh": `#!/bin/sh
      if [ "$1" = --config ]; then echo '{"configVersion": "v1", "onStartup": 1}'; exit; fi
      echo '{"op": "add", "path": "/demo/ok", "value": true}' > "$VALUES_JSON_PATCH_PATH"
      echo '{"name": "runs", "set": 1}' > "$METRICS_PATH"`,
  };
  const expected = { values: { demo: { ok: true } }, metrics: [{ name: "runs", labels: { hook: "hooks/hook.sh" } }] };
  expect(await runCases(files, [{ expect: expected }])).toMatchObject({ code: 0 });
});

test("a stack names the source's line and column", async () => {
  const folder = folderWith({
    "hook.ts": `import { fail } from "./lib/fail";\n${CONFIG}\nexport const handler = () => fail();`,
    "lib/fail.ts": "export function fail(): never { throw new Error(import.meta.url); }",
  });
  const { out } = await hookrig("run", join(folder, "hook.ts"), "--json");
  expect(JSON.parse(out).error.at).toBe(`fail (${realpathSync(folder)}/lib/fail.ts:1:39)`);
});

test.each([
  [{ name: "first" }, '"name" in a test file'],
  [{ timeout: "600h" }, '"timeout" must be above 0'],
  [{ env: { KUBECONFIG: "mine" } }, "env.KUBECONFIG: it could lead the hook to a real cluster"],
])("the options %j are refused in the file's words", async (options, message) => {
  const result = await runCases({ "hook.mjs": CONFIG }, [sees({})], options);
  expect(result).toMatchObject({ code: 2, out: expect.stringContaining(message) });
});

test.runIf(process.platform === "linux")("a hook may open its output by name, and print much", async () => {
  const folder = folderWith({
    "hook.mjs": `import { writeFileSync } from "node:fs"; ${CONFIG}
      export function handler() { writeFileSync("/dev/stderr", "by name\\n"); console.error("ж".repeat(200_001)); }`,
  });
  const { code, err } = await hookrig("run", join(folder, "hook.mjs"));
  expect([code, err.replace(/ж+/, ({ length }) => length)]).toEqual([0, "by name\n200001\n"]);
});

test.each([
  ["/hookrig-image/a", 'mounts: {"/hookrig-image/a"'],
  ["/var/run/secrets/kubernetes.io/serviceaccount/hookrig", "--in-cluster"],
])("a hook that lacks %s gets an executable's cure, as it loads or runs", async (path, cure) => {
  const start = `import { readFileSync } from "node:fs"; ${CONFIG} const read = () => readFileSync("${path}");`;
  const folder = folderWith({
    "loads.ts": `${start} read(); export const handler = () => {};`,
    "runs.ts": `${start} export const handler = read;`,
  });
  expect((await hookrig("run", join(folder, "loads.ts"))).err).toContain(cure);
  const { error } = JSON.parse((await hookrig("run", join(folder, "runs.ts"), "--json")).out);
  expect(error).toMatchObject({ message: expect.stringContaining(cure), at: expect.stringContaining("runs.ts:1") });
});

test("all that a hook printed before it failed is shown", async () => {
  const handler = 'export function handler() { console.error("ж".repeat(2e6)); throw new Error("no"); }';
  const { code, err } = await hookrig("run", join(folderWith({ "hook.mjs": CONFIG + handler }), "hook.mjs"));
  expect([code, /ж+/.exec(err)[0].length]).toEqual([1, 2e6]);
});
