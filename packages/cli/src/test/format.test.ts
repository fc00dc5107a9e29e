import { expect, test } from "vitest";
import schema from "../../hooktest.schema.json";
import { HEADER, node, runCase, runText } from "./fixtures/modules";

const OK = "expect: {error: false}";

test.each([
  [`stat: []\n${OK}`, ':6: unknown key "stat" in cases[0]. Did you mean "state"?'],
  ["expect:\n  value: {a: 1}", ':7: unknown key "value" in cases[0].expect. Did you mean "values"?'],
  ["state: []", ":5: this case expects nothing"],
  ["expect: {}", ":6: cases[0].expect is empty"],
  ["expect: {values: {}}", "values is empty"],
  ["expect: {objects: []}", "objects is empty"],
  ['expect: {error: ""}', "error is empty"],
  ["expect: {error: true}", "must be text or false"],
  ["expect: {log: [404]}", "must be text, not 404. Put it in quotes."],
  ["expect: {runs: -1}", "must be 0 or more"],
  ["expect: {objects: [{kind: Node}]}", 'needs the key "metadata"'],
  ["expect: {absent: [{kind: Node, metadata: {name: a}, spec: {}}]}", 'unknown key "spec"'],
  [`expect: {runs: 5}\n${OK}`, ":7: this key is repeated"],
  [`steps: [strat]\n${OK}`, 'Did you mean "start"?'],
  [`steps:\n- run: nightly\n  ${OK}`, ":7: cases[0].steps[0] has the keys run and expect"],
  [`steps: [settle]\n${OK}`, "settle needs a start"],
  [`steps: [advance: 1h]\nexpect: {values: {a: 1}}`, "never runs the hook"],
  [`steps: [run, ${OK}, run]`, "nothing is expected of this step"],
  [`steps: [${OK}, run]\n${OK}`, "error needs a run"],
  [`steps: [advance: 2d, run]\n${OK}`, "advance must be a duration"],
  [`now: 2025-02-30T00:00:00Z\n${OK}`, "now must be a time"],
  [`steps: [run: nighty]\n${OK}`, ':6: The hook has no binding "nighty"'],
  [`state: [nowhere.yaml]\n${OK}`, ":6: nowhere.yaml: no such file"],
  [
    `state:\n- ${node("a")}\n- {apiVersion: v1, kind: Toy, metadata: {name: a}}\n${OK}`,
    "the object at a.hooktest.yaml:8: ",
  ],
  [`steps: [delete: [${node("a")}], run]\n${OK}`, ':6: nodes "a" not found'],
  [`values: {size: 1}\n${OK}`, "Values are whole documents"],
])("a case is refused: %j", async (body, message) => {
  expect(await runCase(body)).toMatchObject({ code: 2, out: expect.stringContaining(message) });
});

const CASE = `- {name: c, ${OK}}\n`;
const SHELL_HOOK = { "a.sh": `#!/bin/sh\necho '{"configVersion":"v1","onStartup":1}'` };

test.each([
  ["# nothing\n", "the file is empty"],
  ["- a\n", "the file must be a mapping, not a list"],
  [HEADER.replace("version: 1\n", "") + CASE, 'needs the key "version"'],
  ["future: 1\nversion: 3\n", ":2: this hookrig reads versions 1 and 2"],
  [`${HEADER} []`, "cases is empty"],
  [HEADER + CASE + CASE, ':6: another case is also called "c"'],
  [`${HEADER + CASE}---\n${HEADER + CASE}`, "expected one document"],
  [`${HEADER}- {name: [}`, "line 5"],
  [`__proto__: {}\n${HEADER + CASE}`, 'unknown key "__proto__"'],
  [HEADER.replace("hook.mjs", "gone.sh") + CASE, ":2: gone.sh: no such file"],
  [HEADER.replace("module: {name: demo}\n", "") + CASE, "the file names none"],
  ["version: 1\nhook: a.sh\ncases: [{name: c, expect: {values: {a: null}}}]", "which has no values or settings"],
])("a file is refused: %j", async (text, message) => {
  expect(await runText(text, { files: SHELL_HOOK })).toMatchObject({ code: 2, out: expect.stringContaining(message) });
});

const FAILING = `${HEADER}- name: café\n  state: ["мои узлы.YAML"]\n  expect:\n    runs: 2\n`;

test.each([
  ["a BOM", (text) => `\ufeff${text}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["no final newline", (text) => text.trimEnd()],
  ["empty documents", (text) => `${text}---\n# the end\n---\n`],
])("files with %s give the same report", async (_, save) => {
  const run = (form) => runText(form(FAILING), { files: { "мои узлы.YAML": form(`${node("a")}\n`) } });
  const clean = await run(String);
  expect(clean.out).toContain("yaml:8: the number of runs differs");
  expect(await run(save)).toEqual(clean);
});

test("the schema uses no keyword that the check would pass over", () => {
  const keywordsOf = ({ properties = {}, definitions = {}, anyOf = [], items, additionalProperties, ...rest }) => [
    ...Object.entries(rest).map(([key, value]) => (/^min[A-Z]/.test(key) ? `${key}=${value}` : key)),
    ...[...Object.values({ ...properties }), ...Object.values(definitions), ...anyOf, items, additionalProperties]
      .filter((inner) => typeof inner === "object")
      .flatMap(keywordsOf),
  ];
  expect([...new Set(keywordsOf(schema))].sort().join(" ")).toBe(
    "$ref $schema default description enum maxProperties minItems=1 minLength=1 minProperties=1 minimum required title type",
  );
  for (const [, name] of JSON.stringify(schema).matchAll(/#\/definitions\/(\w+)/g))
    expect(schema.definitions).toHaveProperty(name);
});

test("a file that is indented as a whole keeps its lines", async () => {
  const text = `${HEADER}- name: c\n  stat: []\n  ${OK}\n`.replace(/^/gm, "\t");
  expect((await runText(text)).out).toContain(':6: unknown key "stat"');
});
