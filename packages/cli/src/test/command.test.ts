import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, hookrig } from "./fixtures/hookrig";
import { HEADER, NODES_HOOK, runText } from "./fixtures/modules";

const passing = (name) => `- {name: ${name}, expect: {runs: 1}}\n`;
const failing = (name) => `- {name: ${name}, expect: {runs: 2}}\n`;

test("finds files in order, each once, and none in foreign folders", async () => {
  const text = HEADER.replace("hook.mjs", "../hook.mjs") + passing("c");
  const names = [
    "b/B.HOOKTEST.YML",
    "a b/я.hooktest.yaml",
    "node_modules/x.hooktest.yaml",
    ".git/x.hooktest.yaml",
    "b/x.yaml",
  ];
  const folder = folderWith({ "hook.mjs": NODES_HOOK, ...Object.fromEntries(names.map((name) => [name, text])) });
  const { code, out } = await hookrig("test", folder, join(folder, "b"));
  expect([code, out.replaceAll(`${folder}/`, "").match(/(?<=^ok {4}).*(?= > c)/gm)]).toEqual([0, [names[1], names[0]]]);
});

test("nothing to run is an error", async () => {
  const empty = folderWith({});
  expect(await hookrig("test", empty)).toEqual({ code: 2, out: "", err: expect.stringContaining("no test files") });
  expect((await hookrig("test", join(empty, "x"))).err).toContain("no such file or folder");
  const filtered = await runText(HEADER + passing("c"), { args: ["--name", "other"] });
  expect(filtered).toEqual({ code: 2, out: "", err: expect.stringContaining('no case has "other" in its name') });
});

test("--name picks cases by plain text", async () => {
  expect(await runText(HEADER + passing("a.c (1)") + failing("abc 1"), { args: ["-t", ".c (1"] })).toMatchObject({
    code: 0,
    out: "ok    a.hooktest.yaml > a.c (1)\n\n1 passed, 1 skipped by --name\n",
  });
});

test("a failure or a broken file does not stop the rest", async () => {
  const { code, out } = await runText("version: 1", {
    files: { "b.hooktest.yaml": HEADER + failing("x") + passing("z") },
  });
  expect([code, out.match(/^\S.*/gm)]).toEqual([
    2,
    [
      "ERROR a.hooktest.yaml > the whole file",
      "FAIL  b.hooktest.yaml > x",
      "ok    b.hooktest.yaml > z",
      "1 passed, 1 failed, 1 could not run",
    ],
  ]);
});

test("a name stays text on the terminal and in JUnit XML", async () => {
  const report = join(folderWith({}), "new", "report.xml");
  const cases = `${failing(String.raw`"x <&\"]]>\e[2J\nok"`)}${passing("x")}${passing("left out")}- {name: x!, state: [z], expect: {runs: 1}}`;
  const { out } = await runText(HEADER + cases, { args: ["--junit", report, "--name", "x"] });
  expect(out.split("\n")[0]).toBe(String.raw`FAIL  a.hooktest.yaml > x <&"]]>\u001b[2J\nok`);

  const xml = readFileSync(report, "utf8");
  expect(xml).toContain('<testsuites name="hookrig" tests="4" failures="1" errors="1" skipped="1" time="');
  expect(xml).toContain(String.raw`<testcase name="x &lt;&amp;&quot;]]&gt;\u001b[2J&#10;ok"`);
  expect(xml).toMatch(/<failure message="[^"]*yaml:5: the number of runs differs">[^<]*- 2\n {2}\+ 1[^<]*<\/failure>/);
  expect(xml.match(/<(?:skipped|error)\b/g)).toEqual(["<skipped", "<error"]);
});

test("--junit does not overwrite a test", async () => {
  const path = join(folderWith({ "a.hooktest.yaml": "kept" }), "a.hooktest.yaml");
  expect((await hookrig("test", path, "--junit", path)).code).toBe(2);
  expect(readFileSync(path, "utf8")).toBe("kept");
});
