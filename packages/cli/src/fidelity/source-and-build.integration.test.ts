import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { loadHook } from "../load-hook";
import { withHookProcesses } from "../source-hook/pool";
import { findTestFiles } from "../test/find-files";
import { folderWith, hookrig } from "../test/fixtures/hookrig";

const examples = fileURLToPath(new URL("../../../../examples", import.meta.url));
const inTypeScript = readdirSync(examples).filter((name) => existsSync(join(examples, name, "main.ts")));

async function verdictsOf(folder) {
  const { out, err } = await hookrig("test", folder);
  expect(err).toBe("");
  return out.match(/^(ok|FAIL|ERROR) .*/gm).map((line) => line.replace(`${folder}/`, "").replace(/ \(\d+ ms\)$/, ""));
}

async function nameOf(source) {
  const { config } = await withHookProcesses({ out: console.log, err: console.error }, () => loadHook(source));
  return config.metadata.name;
}

/** Runs a module's test files, then a copy of them that names the built file instead of each source. */
async function bothWays(module) {
  const copy = folderWith({});
  cpSync(module, copy, { recursive: true, filter: (path) => !path.endsWith("node_modules") });
  const built = join(copy, "hooks/main");
  const { code, out, err } = await hookrig("build", join(module, "main.ts"), "--out", built);
  expect([code, err]).toEqual([0, ""]);

  const untested = new Set(out.match(/(?<=^ {2}\d+ - ).*/gm));
  for (const file of findTestFiles([module])) {
    const text = readFileSync(file, "utf8");
    const [line, source] = /^hook: (.*\.ts)$/m.exec(text);
    const name = await nameOf(join(dirname(file), source));
    untested.delete(name);
    writeFileSync(
      join(copy, relative(module, file)),
      text.replace(line, `hook: ${JSON.stringify({ path: built, name })}`),
    );
  }
  return { source: await verdictsOf(module), built: await verdictsOf(copy), untested: [...untested] };
}

test("there are examples to compare", () => {
  expect(inTypeScript).toEqual(expect.arrayContaining(["node-zones", "recipes"]));
});

test.each(inTypeScript)("each hook of the example %s has cases, which pass from source and built", async (name) => {
  const { source, built, untested } = await bothWays(join(examples, name));
  expect(built).toEqual(source);
  expect([source.filter((line) => !line.startsWith("ok")), untested]).toEqual([[], []]);
});

test("a faulty hook fails from source as it does built", async () => {
  const done = 'values.set("demo.done", true)';
  const nodes = 'dc.getK8sClient().list({ kind: "Node" })';
  const bodies = {
    correct: `await ${nodes}.catch((await import("@hookrig/core")).isApiError); ${done}`,
    "keeps-a-global": `if (globalThis.hasRun) ${done}; globalThis.hasRun = true`,
    "keeps-a-variable": `if (runs++ > 0) ${done}`,
    "misses-an-await": `${nodes}.then(() => ${done})`,
    "never-settles": `${done}; await new Promise(() => {})`,
    "leaves-a-rejection": `${done}; dc.getK8sClient().get({ kind: "Node", name: "absent" })`,
    exits: `${done}; process.exit(0)`,
    "writes-from-a-timer": `${done}; setTimeout(() => ${done}, 20)`,
  };
  const names = Object.keys(bodies);
  const files = names.flatMap((name) => [
    [
      `${name}.ts`,
      `export const config = { metadata: { name: "${name}" }, onBeforeHelm: { order: 1 } };
      let runs = 0;
      export const handler = async ({ dc, values }) => { ${bodies[name]} };`,
    ],
    [
      `${name}.hooktest.yaml`,
      `version: 2\nhook: ${name}.ts\nmodule: {name: demo}\ncases: [{name: c, steps: [run, run], expect: {values: {demo: {done: true}}}}]`,
    ],
  ]);
  const main = `import { runHooks } from "@hookrig/runtime";
    ${names.map((name, index) => `import * as hook${index} from "./${name}";`).join("\n")}
    await runHooks({ hooks: [${names.map((_, index) => `hook${index}`)}] });`;
  const module = folderWith({ ...Object.fromEntries(files), "main.ts": main });
  symlinkSync(join(examples, "recipes/node_modules"), join(module, "node_modules"));

  const { source, built } = await bothWays(module);
  expect(built).toEqual(source);
  expect(source).toEqual(
    names.toSorted().map((name) => `${name === "correct" ? "ok  " : "FAIL"}  ${name}.hooktest.yaml > c`),
  );
});
