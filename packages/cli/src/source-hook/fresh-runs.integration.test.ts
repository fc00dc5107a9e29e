import { expect, test } from "vitest";
import { CONFIG, runCases, sees } from "./fixtures/hooks";

const ESM_COUNTER = "let n = 0; export const next = () => ++n;";
const CJS_COUNTER = "let n = 0; exports.next = () => ++n;";
const twice = (demo) => ({ steps: ["run", sees(demo), "run", sees(demo)] });
const passes = { code: 0, out: expect.stringContaining("2 passed") };

test("each run has new modules, and a process that is as it was", async () => {
  const hook = `
    import fs from "node:fs";
    import { createRequire } from "node:module";
    import * as ts from "./ts.js";
    import * as esm from "./esm.mjs";
    import * as cjs from "./cjs.cjs";
    import * as esmPackage from "esm-package";
    import * as cjsPackage from "cjs-package";
    import json from "./data.json";
    ${CONFIG}
    let own = 0;
    const count = (holder, key = "count") => (holder[key] = Number(holder[key] ?? 0) + 1);
    export const handler = async ({ values, logger }) => {
      const required = createRequire(import.meta.url)("./required.cjs");
      const modules = [ts, esm, cjs, esmPackage, cjsPackage, required, await import("./late.mjs")];
      const holders = [json, globalThis, process.env, process, fs, fs.promises, Math, Array.prototype, URL.prototype];
      const counts = [++own, ...modules.map(({ next }) => next()), ...holders.map((holder) => count(holder))];
      counts.push(count(globalThis, Symbol.for("count")), process.on("SIGUSR2", () => {}).listenerCount("SIGUSR2"));
      values.set("demo.counts", counts.join(""));
      values.set("demo.world", [process.cwd(), process.umask(0o777) === 0o777, Date.now() > 0, process.env.PATH]);
      await new Promise((wake) => setTimeout(wake, 10));
      values.set("demo.disturbed", "disturbed" in globalThis);
      setInterval(() => { globalThis.disturbed = true; }, 1).unref();
      process.chdir("/");
      Date.now = () => 0;
      delete process.env.PATH;
      console.log("process", process.pid);
    };`;
  const files = {
    "hook.ts": hook,
    "ts.ts": ESM_COUNTER,
    "esm.mjs": ESM_COUNTER,
    "late.mjs": ESM_COUNTER,
    "cjs.cjs": CJS_COUNTER,
    "required.cjs": CJS_COUNTER,
    "data.json": "{}",
    "node_modules/esm-package/package.json": '{"type": "module", "exports": "./main.js"}',
    "node_modules/esm-package/main.js": ESM_COUNTER,
    "node_modules/cjs-package/index.js": CJS_COUNTER,
  };
  const fresh = twice({
    counts: "1".repeat(19),
    world: [process.cwd(), false, true, process.env.PATH],
    disturbed: false,
  });
  const result = await runCases(files, [fresh, fresh]);
  expect(result).toMatchObject(passes);
  // None of that costs a new process.
  const processes = result.out.match(/^process \d+/gm);
  expect([processes.length, new Set(processes).size]).toEqual([4, 1]);
});

test("what cannot be undone is forgotten too", async () => {
  const hook = `
    import { EventEmitter } from "node:events";
    import { createRequire } from "node:module";
    ${CONFIG}
    const computed = (name) => name;
    const tricks = {
      frozen: () => !Object.isFrozen(Math) && Object.isFrozen(Object.freeze(Math)),
      fixed: () => !("fixed" in globalThis) && Reflect.defineProperty(globalThis, "fixed", { value: 1 }),
      setter: () => EventEmitter.defaultMaxListeners++ === 10,
      imported: async () => (await import(computed("./esm.mjs"))).next() === 1,
      required: () => createRequire(import.meta.url)("./esm.mjs").next() === 1,
    };
    export const handler = async ({ values }) => {
      for (const name of values.getRaw("demo.tricks")) values.set("demo." + name, await tricks[name]());
    };`;
  const names = ["frozen", "fixed", "setter", "imported", "required"];
  const cases = names.map((name) => ({ values: { demo: { tricks: [name] } }, ...twice({ [name]: true }) }));
  const result = await runCases({ "hook.mjs": hook, "esm.mjs": ESM_COUNTER }, cases);
  expect(result).toMatchObject({ code: 0, out: expect.stringContaining("5 passed") });
});

test.each([
  ["adds files", 'fs.mkdirSync(home + "/.kube/cache/a", { recursive: true }); fs.writeFileSync(tmp + "/a", "");', 1],
  ["overwrites its kubeconfig", 'fs.writeFileSync(process.env.KUBECONFIG, "");', 1],
  ["replaces a folder", "fs.rmdirSync(tmp); fs.symlinkSync(home, tmp);", 4],
])("a run that %s leaves the next one its folders as they were", async (_, act, processes) => {
  const hook = `
    import fs from "node:fs";
    ${CONFIG}
    export const handler = ({ values }) => {
      const { HOME: home, TMPDIR: tmp, KUBECONFIG } = process.env;
      values.set("demo.found", [fs.readdirSync(home + "/.kube"), fs.readdirSync(tmp), fs.statSync(KUBECONFIG).size > 0]);
      ${act}
      console.log("process", process.pid);
    };`;
  const fresh = twice({ found: [["config"], [], true] });
  const result = await runCases({ "hook.ts": hook }, [fresh, fresh]);
  expect(result).toMatchObject(passes);
  expect(new Set(result.out.match(/^process \d+/gm)).size).toBe(processes);
});
