import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { pairOf, hookOf as portOf } from "@hookrig/core/internal";
import { HookExecutionConfig } from "@hookrig/framework";
import { describe, expect, test } from "vitest";
import { loadHook } from "../../load-hook";
import { folderWith, hookrig } from "../../test/fixtures/hookrig";
import { CONFIG } from "../fixtures/hooks";
import { withHookProcesses } from "../pool";

const installed = fileURLToPath(new URL("../../../../../examples/recipes/node_modules", import.meta.url));

const hookOf = (head, body = "") => `import fs from "node:fs";
${head}
${CONFIG}
export const handler = async ({ dc }) => { ${body} };`;

/** Runs each hook from src/, where it must pass, and gives the doubts of those that have any. */
async function doubtsOf(hooks, files = {}, options = {}) {
  const sources = Object.entries(hooks).map(([name, text]) => [`src/${name}.ts`, text]);
  const folder = folderWith({
    "package.json": "{}",
    "module/module.yaml": "",
    ...files,
    ...Object.fromEntries(sources),
  });
  symlinkSync(installed, join(folder, "node_modules"));
  const found = {};
  await withHookProcesses({ out: console.log, err: console.error }, async () => {
    for (const name of Object.keys(hooks)) {
      const loaded = await loadHook(join(folder, `src/${name}.ts`), options);
      const port = portOf(loaded.config, loaded.handler);
      const run = async (call) => {
        const { doubts, ...outcome } = await port.run({ ...call, moduleDir: join(folder, "module") });
        if (doubts?.length) found[name] = doubts.join("\n");
        return outcome;
      };
      const { config, handler } = pairOf({ ...port, run });
      await using rig = new HookExecutionConfig(config, handler, { moduleName: "demo", strict: true });
      await rig.runHook();
      expect(rig.hookError()).toBeUndefined();
    }
  });
  return found;
}

const saying = (text) => expect.stringContaining(text);

describe("a hook that passes from source is doubted", () => {
  const read = (path) => `fs.readFileSync(new URL("${path}", import.meta.url))`;

  test("if it reads a file that its build will not find", async () => {
    const hooks = {
      atLoad: hookOf(read("./data.txt")),
      joined: hookOf("", 'await fs.promises.readFile(__dirname + "/data.txt")'),
      required: hookOf('import { createRequire } from "node:module";', 'createRequire(import.meta.url)("./a.cjs")'),
      shipped: hookOf("", read("./shipped.txt")),
      inModule: hookOf("", read("./other.txt")),
      sameWay: hookOf("", read("../files/common.txt")),
      notRun: hookOf("", `if (process.env.NEVER) ${read("./data.txt")}`),
      elsewhere: hookOf("", 'import.meta.resolve("./a.cjs"); fs.readFileSync(process.env.KUBECONFIG)'),
      inPackage: hookOf('import { size } from "sized";', "size(__dirname)"),
    };
    const names = [
      "src/data.txt",
      "src/a.cjs",
      "src/shipped.txt",
      "hooks/shipped.txt",
      "files/common.txt",
      "src/other.txt",
      "module/hooks/nodes/other.txt",
    ];
    const doubts = await doubtsOf(hooks, {
      ...Object.fromEntries(names.map((name) => [name, ""])),
      "src/node_modules/sized/index.js": "exports.size = () => __dirname.length;",
    });
    const data = saying("the hook reads data.txt from the place of its source");
    expect(doubts).toEqual({ atLoad: data, joined: data, required: saying("reads a.cjs") });
  });

  test("if its build will be refused", async () => {
    const isMain = 'import.meta.url === "file://" + process.argv[1]';
    const doubts = await doubtsOf(
      {
        testCode: hookOf('import { FakeClock } from "@hookrig/framework";', "new FakeClock()"),
        sharedName: hookOf('import { isApiError } from "@hookrig/framework";', "isApiError(1)"),
        absent: hookOf("", 'if (process.env.NEVER) require("absent")'),
        optional: hookOf("", 'try { await import("absent"); } catch {}'),
        guard: hookOf(`if (${isMain}) { console.log("demo"); process.exit(0); }`),
        narrowGuard: hookOf(`if (${isMain} && process.argv[2] === "demo") { process.exit(0); }`),
      },
      {
        "src/node_modules/@hookrig/framework/index.js": "export class FakeClock {}; export const isApiError = Boolean;",
      },
    );
    expect(doubts).toEqual({
      testCode: saying('`hookrig build` would refuse this hook: testCode.ts:2: "@hookrig/framework" is test code'),
      absent: saying('Could not resolve "absent"'),
      guard: saying("process.argv[1]"),
    });
  });

  test("if it sleeps past the limit of a deployed run", async () => {
    const sleeping = (minutes) => hookOf("", `await dc.getClock().sleep(${minutes} * 60_000)`);
    const hooks = { long: sleeping(11), short: sleeping(9) };
    expect(await doubtsOf(hooks)).toEqual({ long: saying("slept for 660 s in one run") });
    expect(await doubtsOf(hooks, {}, { timeoutMs: 720_000 })).toEqual({});
  });
});

test("a module that gives an executable's config and handler is not doubted", async () => {
  const executable = JSON.stringify(fileURLToPath(new URL("../../../../executable/src/index.ts", import.meta.url)));
  const giving = `import { loadExecutable } from ${executable};
    if (process.env.NEVER) require("absent");
    export const { config, handler } = await loadExecutable(new URL("hook.sh", import.meta.url));`;
  const script = `#!/bin/sh\n[ "$1" != --config ] || echo '{"configVersion": "v1", "onStartup": 1}'`;
  expect(await doubtsOf({ giving }, { "src/hook.sh": script })).toEqual({});
});

test.each([
  [1, 0],
  [2, 1],
])("a file of version %i shows a doubt, and exits with %i", async (version, code) => {
  const file = { version, hook: "hook.ts", module: { name: "demo" }, cases: [{ name: "a", expect: { error: false } }] };
  const hook = hookOf("", "await dc.getClock().sleep(3_600_000)");
  const result = await hookrig("test", folderWith({ "hook.ts": hook, "a.hooktest.yaml": JSON.stringify(file) }));
  expect([result.code, result.out + result.err]).toEqual([code, saying("slept for 3600 s")]);
});
