import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { expectCommandToRun, expectEntriesToLoad, fixture } from "./as-a-user";
import { checkout, run, Scratch } from "./scratch";

const names = readdirSync(join(checkout, "packages"));
const manifestOf = (name) => JSON.parse(readFileSync(join(checkout, "packages", name, "package.json"), "utf8"));
const packs = new Scratch();
const tarballOf = (name) => join(packs.path, `hookrig-${name}-${manifestOf(name).version}.tgz`);

// Packing rebuilds each dist/, so it happens in a clone of the last commit, away from the other tests.
beforeAll(async () => {
  await packs.run("git", "clone", "--quiet", checkout, "clone");
  const pnpm = (...args) => run(join(packs.path, "clone"), "npx", "-y", "pnpm@10", ...args);
  await pnpm("install", "--frozen-lockfile", "--prefer-offline");
  await pnpm("-r", "--filter", "./packages/*", "pack", "--pack-destination", packs.path);
});
afterAll(() => packs[Symbol.dispose]());

test.each(names)("publint and attw find nothing in %s, and it holds only what is needed", async (name) => {
  await run(checkout, join(checkout, "node_modules/.bin/publint"), "run", tarballOf(name), "--strict");
  await run(checkout, join(checkout, "node_modules/.bin/attw"), tarballOf(name));
  const files = (await packs.run("tar", "-tzf", tarballOf(name))).trim().split("\n");
  const loose = files.filter((file) => !/^package\/dist\/(parts\/)?[^/]+\.(c?js|d\.c?ts)$|\.schema\.json$/.test(file));
  expect(loose.sort()).toEqual(["package/LICENSE", "package/README.md", "package/package.json"]);
});

describe("all tarballs in one project", () => {
  const project = new Scratch();
  beforeAll(() =>
    project.run(
      "npm",
      "install",
      ...names.map(tarballOf),
      "jest@29",
      "vitest@4.1",
      "vite@7",
      `node24@npm:node-${process.platform}-${process.arch}@24`,
    ),
  );
  afterAll(() => project[Symbol.dispose]());

  test("the command runs and builds a hook", () => expectCommandToRun(project, "@hookrig/"));

  test("every entry point loads, with types", () => {
    const subpaths = (name) => Object.keys(manifestOf(name).exports).filter((subpath) => !subpath.endsWith(".json"));
    return expectEntriesToLoad(
      project,
      names.flatMap((name) => subpaths(name).map((subpath) => join("@hookrig", name, subpath))),
    );
  });

  const required =
    'const framework = require("@hookrig/framework"), assert = require("node:assert"), sameTest = require("./same-test.cjs");';
  const imported =
    'import * as framework from "@hookrig/framework"; import assert from "node:assert"; import sameTest from "./same-test.cjs";';
  const RUNNERS = [
    ["Jest", "jest.test.js", required, ["node_modules/jest/bin/jest.js"], "1 passed"],
    [
      "Vitest",
      "vitest.test.mjs",
      `${imported} import { test } from "vitest";`,
      ["node_modules/vitest/vitest.mjs", "run"],
      "1 passed",
    ],
    ["node --test", "node.test.mjs", `${imported} import { test } from "node:test";`, ["--test"], "pass 1"],
  ];
  describe.each([
    ["this Node", process.execPath],
    ["Node 24", join(project.path, "node_modules/node24/bin/node")],
  ])("on %s", (_, node) => {
    test.each(RUNNERS)("the same test passes under %s", async (_, file, imports, args, verdict) => {
      project.write("same-test.cjs", fixture("same-test.cjs"));
      project.write(
        file,
        `${imports}\ntest("the same", () => sameTest(framework, assert), ${file.startsWith("node") ? "" : 60_000});`,
      );
      expect(await project.run(node, ...args, file)).toContain(verdict);
    });
  });
});

test.each([
  [
    "mock",
    ["core", "kube-client", "manifests"],
    "{ const c = new m.MockController(), v = c.values(); v.existsMock.thenReturn(true); return v.exists('a') }",
  ],
  [
    "helpers",
    ["core", "jq", "kube-client", "manifests"],
    "new m.InputBuilder().withValuesYAML('a: yes').build().values.get('a').bool()",
  ],
  ["manifests", [], "m.parseDocuments('a: yes')[0].a"],
  ["kube-client", ["manifests"], "new m.FakeClock(0).now().getTime() === 0"],
  ["jq", [], "m.compile('test(\"a\")').run('a')[0]"],
  [
    "openapi-defaults",
    ["cel", "manifests"],
    "m.schemaDefaults({ type: 'object', properties: { a: { default: true } } }).a",
  ],
  [
    "fake-cluster",
    ["cel", "kube-client", "manifests", "openapi-defaults"],
    "new m.FakeCluster().list({ kind: 'Namespace' }).length === 4",
  ],
])("%s works with only %j beside it", async (name, siblings, use) => {
  using project = new Scratch();
  await project.run("npm", "install", ...[name, ...siblings].map(tarballOf));
  expect(readdirSync(join(project.path, "node_modules/@hookrig")).sort()).toEqual([name, ...siblings].sort());
  expect(await project.run("node", "-p", `((m) => ${use})(require("@hookrig/${name}"))`)).toBe("true\n");
});
