import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { importGraph } from "./import-graph";
import { circleProblems } from "./problems";

/** A repository with these files below `packages/`. */
function repository(files) {
  const root = mkdtempSync(join(tmpdir(), "hookrig-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, text] of Object.entries<string>(files)) {
    mkdirSync(dirname(join(root, "packages", path)), { recursive: true });
    writeFileSync(join(root, "packages", path), text);
  }
  return root;
}

const problemsIn = (files, ...exempt) =>
  circleProblems(
    importGraph(repository(files)),
    exempt.map((paths) => ({ paths, reason: "a parser" })),
  );

const PARSER = { "p/src/parser/a.ts": 'import "./b";', "p/src/parser/b.ts": 'import "./a";' };

test.each([
  'import { a } from "../a";',
  'import type { A } from "../a";',
  'export * as a from "../a.js";',
  'export type { A } from "../a";',
  'type A = import("../a").A;',
  'const quote = /`/; const load = () => import("../a");',
  'const load = () => require("../a");',
  'import "@hookrig/p/a";',
])("%s closes a circle", (line) => {
  expect(problemsIn({ "p/src/a.ts": 'import "./b";', "p/src/b/index.ts": line })).toEqual([
    expect.stringContaining("packages/p/src/a.ts -> packages/p/src/b/index.ts -> packages/p/src/a.ts"),
  ]);
});

test("a shared import, a comment and a test close none", () => {
  const files = {
    "p/src/a.ts": 'import "./b"; import "./c"; import "node:fs";',
    "p/src/b.ts": 'import "./c";',
    "p/src/c.ts": '// import "./a";',
    "p/src/c.test.ts": 'import "./a"; import "./c.test";',
  };
  expect(problemsIn(files)).toEqual([]);
});

test("an exemption covers a circle that lies within it", () => {
  expect(problemsIn(PARSER, ["packages/p/src/parser/"])).toEqual([]);
  expect(problemsIn(PARSER, ["packages/p/src/parser/a.ts", "packages/p/src/parser/b.ts"])).toEqual([]);
});

test("a circle may not leave its exemption, even for another", () => {
  const files = {
    ...PARSER,
    "p/src/parser/b.ts": 'import "./a"; import "../c";',
    "p/src/c.ts": 'import "./parser/a";',
  };
  expect(problemsIn(files, ["packages/p/src/parser/"], ["packages/p/src/c.ts"])).toEqual([
    expect.stringContaining("does not cover them:\n    packages/p/src/c.ts\n"),
  ]);
});

test("an exemption that no circle needs is refused", () => {
  expect(problemsIn(PARSER, ["packages/p/src/parser/", "packages/p/src/gone.ts"])).toEqual([
    expect.stringContaining("packages/p/src/gone.ts is in no circle"),
  ]);
});

test("the command fails on a circle", () => {
  const [jiti, script] = ["../../node_modules/.bin/jiti", "main.ts"].map((path) =>
    fileURLToPath(new URL(path, import.meta.url)),
  );
  const { status, stdout } = spawnSync(jiti, [script, repository(PARSER)], { encoding: "utf8" });
  expect(stdout).toContain("import each other in a circle:\n    packages/p/src/parser/a.ts\n");
  expect(status).toBe(1);
});
