import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { main } from "../main";
import { invoke, ON_STARTUP, scratchFolder } from "./fixtures/operator";

const scratch = scratchFolder();
const runtime = fileURLToPath(new URL("../../../runtime/src/index.ts", import.meta.url));

function entry({ head = "", config = "{ onStartup: { order: 1 } }", body = "", from = "@hookrig/runtime" } = {}) {
  return `import { runHooks } from "${from}";
${head}
await runHooks({ hooks: [{ name: "one", config: ${config}, handler: async (input) => { ${body} } }] });`;
}

/** A user's project, with the runtime installed as a git URL installs it. */
function project(files) {
  const folder = mkdtempSync(join(scratch, "my module "));
  const installed = {
    "node_modules/hookrig/package.json": '{ "exports": { "./runtime": "./runtime.js" }, "sideEffects": false }',
    "node_modules/hookrig/runtime.js": `export * from ${JSON.stringify(runtime)};`,
  };
  for (const [name, text] of Object.entries({ ...installed, ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

async function build(folder, out = "hooks/main", source = "main.ts") {
  const result = { out: "", err: "", file: join(folder, out) };
  const into = (name) => (text) => {
    result[name] += text;
  };
  const io = { out: into("out"), err: into("err"), color: false };
  const exit = await main(["build", join(folder, source), "--out", result.file], io);
  return { exit, ...result };
}

async function valueSetBy(file) {
  const { outputs, stderr } = await invoke(file, { argv: ["hook", "run", "0"], inputs: ON_STARTUP });
  expect(stderr).toBe("");
  return JSON.parse(outputs.VALUES_JSON_PATCH_PATH)[0].value;
}

describe.concurrent("hookrig build", () => {
  test("writes one executable that runs anywhere, whatever package.json lies above it", async () => {
    const folder = project({
      "package.json": '{ "sideEffects": false }',
      "legacy.cjs": 'module.exports = require("path").basename(__filename);',
      "main.ts": entry({
        from: "hookrig/runtime",
        head: `import { parseDocuments } from "hookrig/runtime";
          import path, { basename } from "node:path";
          import legacy from "./legacy.cjs";
          export const { EOL } = await import("os");`,
        // An explicit key is left to the yaml library, and "$" to the JSONPath one: both are loaded late.
        body: `input.values.set("a", [basename(import.meta.url), path.sep, legacy, EOL, parseDocuments("? k\\n: v"), input.values.exists("$..x")]);`,
      }),
    });
    const built = await build(folder);
    expect(built).toMatchObject({ exit: 0, err: "", out: expect.stringMatching(/^Built .* KiB\):\n {2}0 - one\n$/) });
    expect(readdirSync(dirname(built.file))).toEqual(["main"]);
    expect(statSync(built.file).mode & 0o777).toBe(0o755);

    for (const manifest of [undefined, "{}", '{ "type": "module" }', '{ "type": "commonjs" }']) {
      const moved = join(mkdtempSync(join(scratch, "elsewhere")), "moved");
      writeFileSync(moved, readFileSync(built.file), { mode: 0o755 });
      if (manifest) writeFileSync(join(dirname(moved), "package.json"), manifest);
      expect(await valueSetBy(moved)).toEqual(["moved", "/", "moved", "\n", [{ k: "v" }], false]);
    }
  });

  test("loads no library or network module until a hook uses it", async () => {
    const folder = project({
      "late.lazy.cjs": 'exports.load = () => require("./late.cjs");',
      "late.cjs": "globalThis.loaded = true;",
      "main.ts": entry({
        head: 'import { load } from "./late.lazy.cjs";',
        body: `const before = globalThis.loaded ?? false; load();
          input.values.set("a", [before, globalThis.loaded, process.moduleLoadList.filter((name) => /Module (https|tls|crypto)$|undici/.test(name))]);`,
      }),
    });
    expect(await valueSetBy((await build(folder)).file)).toEqual([false, true, []]);
  });

  test("takes types and shared names from a test layer, and leaves tests in the source out", async () => {
    const head = `import { type HookFunc, isApiError } from "@hookrig/framework";
      if (import.meta.vitest) (await import("vitest")).test("only in a test");`;
    const { file } = await build(
      project({ "main.ts": entry({ head, body: 'input.values.set("a", isApiError(1));' }) }),
    );
    expect(await valueSetBy(file)).toBe(false);
    expect(readFileSync(file, "utf8").match(/only in a test|FakeCluster|HookExecutionConfig/g)).toBeNull();
  });

  test("import.meta resolves from the built file, and has the environment", async () => {
    const body = `const { resolve, env } = import.meta;
      input.values.set("a", [env === process.env, ...["./a b", "fs", "node:os", "shipped"].map(resolve)]);`;
    const folder = project({ "main.ts": entry({ body }), "node_modules/shipped/index.js": "" });
    const url = (name) => pathToFileURL(join(realpathSync(folder), name)).href;
    const resolved = [url("hooks/a b"), "node:fs", "node:os", url("node_modules/shipped/index.js")];
    expect(await valueSetBy((await build(folder)).file)).toEqual([true, ...resolved]);
  });

  test("warns of an import that it cannot bundle", async () => {
    const built = await build(project({ "main.ts": entry({ body: "await import(process.env.PLUGIN);" }) }));
    expect(built).toMatchObject({ exit: 0, err: expect.stringContaining("will not be bundled") });
  });

  test.each([
    ["a syntax error", "const = 1;", 2, /main\.ts:1:6/],
    ["a missing import", entry({ head: 'import "./absent";' }), 2, 'Could not resolve "./absent"'],
    ["a test runner", entry({ head: 'import "vitest";' }), 2, '"vitest" is test code'],
    [
      "a rig",
      entry({ head: 'import { HookExecutionConfig as F } from "hookrig"; new F();' }),
      2,
      '"hookrig" is test code',
    ],
    [
      "a test layer as a whole",
      entry({ head: 'import * as h from "@hookrig/helpers"; h.newValues();' }),
      2,
      "is test code",
    ],
    ["no call of runHooks", "export const config = {};", 1, "must end with `await runHooks"],
    ["an entry that exits", "process.exit(0);", 1, "it printed nothing"],
    ["an import that throws", entry({ head: 'throw new Error("at import");' }), 1, "Error: at import"],
    ["a stray rejection at import", entry({ head: 'Promise.reject(new Error("stray"));' }), 1, "Error: stray"],
    [
      "a write past the console",
      entry({ head: 'require("fs").writeSync(1, "raw");' }),
      1,
      "Only runHooks may write to file descriptor 1",
    ],
    [
      "a hook that never runs",
      entry({ config: "{}" }),
      1,
      'failed.\nhook "one": config: nothing would ever run this hook',
    ],
    [
      "a broken filter",
      entry({ config: '{ kubernetes: [{ name: "n", kind: "Node", jqFilter: "{a:" }] }' }),
      1,
      'binding "n": the jq filter',
    ],
  ])("refuses %s, and leaves the older output alone", async (_, source, exit, message) => {
    const built = await build(project({ "main.ts": source, "hooks/main": "older" }));
    expect(built.err).toMatch(message);
    expect(built).toMatchObject({ exit, out: "" });
    expect(readFileSync(built.file, "utf8")).toBe("older");
    expect(readdirSync(dirname(built.file))).toEqual(["main"]);
  });

  test.each([
    ["hooks/main.js", "for a shell hook"],
    ["hooks/v1.2", "for a shell hook"],
    ["hooks/.main", "for a shell hook, or skips it"],
    ["hooks/lib/main", 'a folder called "lib"'],
    ["hooks/.build/main", 'a folder called ".build"'],
    ["hooks/", "is a folder"],
    ["node_modules", "is a folder"],
    ["main.ts/main", "cannot be written"],
  ])("refuses the output %s", async (out, message) => {
    const folder = project({ "main.ts": entry() });
    expect(await build(folder, out)).toMatchObject({ exit: 2, err: expect.stringContaining(message) });
    expect(existsSync(join(folder, "hooks"))).toBe(false);
  });

  test.each([
    [["ENTRY"], "required option '--out <file>'"],
    [["ENTRY", "--ot", "main"], "Did you mean --out?"],
    [["ENTRY", "--out", "-"], "--out takes the file to write"],
    [["-", "--out", "main"], "The entry must be a file"],
  ])("refuses the call %j", async (args, message) => {
    const source = join(project({ "main.ts": entry() }), "main.ts");
    let printed = "";
    const print = (text) => {
      printed += text;
    };
    const call = ["build", ...args.map((arg) => (arg === "ENTRY" ? source : arg))];
    expect(await main(call, { out: print, err: print, color: false })).toBe(2);
    expect(printed).toContain(message);
  });

  test("refuses to write over its entry, and names an entry that is missing", async () => {
    const folder = project({ main: entry() });
    expect(await build(folder, "main", "main")).toMatchObject({
      exit: 2,
      err: expect.stringContaining("entry itself"),
    });
    expect(await build(folder)).toMatchObject({ exit: 2, err: expect.stringContaining("main.ts: no such file") });
  });
});

test("a file that Helm would pack into the release is built, with a warning", async () => {
  const { exit, err } = await build(project({ "main.ts": entry(), "Chart.yaml": "name: demo" }));
  expect([exit, err]).toEqual([
    0,
    expect.stringMatching(/^hookrig: warning: .*main would be packed.*\.helmignore\.\n$/),
  ]);
});

test("what a hook does on import finds a server that refuses, and not the user's cluster", async () => {
  const head = `import { readFileSync } from "node:fs";
    import { homedir } from "node:os";
    const texts = [process.env.KUBECONFIG, homedir() + "/.kube/config"].map((path) => readFileSync(path, "utf8"));
    if (texts.includes("mine") || process.env.KUBERNETES_SERVICE_HOST) throw new Error("It sees the user's cluster.");
    throw new Error((await (await fetch(/http:[/\\d.:]+/.exec(texts[0])[0])).json()).message);`;
  const folder = project({ "main.ts": entry({ head }), ".kube/config": "mine" });
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv("HOME", folder);
  vi.stubEnv("KUBECONFIG", join(folder, ".kube/config"));
  vi.stubEnv("KUBERNETES_SERVICE_HOST", "127.0.0.1");
  expect((await build(folder)).err).toContain("Error: hookrig: there is no cluster while a hook is built.");
});
