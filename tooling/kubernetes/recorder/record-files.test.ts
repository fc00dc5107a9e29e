import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FakeCluster } from "@hookrig/fake-cluster";
import { expect, test } from "vitest";
import { readRecording } from "../../test-data";
import { scratchFolder } from "../scratch-folder";
import { chooseScenarios, recordFiles } from "./record-files";
import { readScenarioFiles } from "./scenario-files";

const MAPS = `/api/v1/namespaces/ns-\${id}/configmaps`;
const create = (name) => ({ send: `POST ${MAPS}`, body: { metadata: { name } } });

function scratchFile(scenarios) {
  const path = join(scratchFolder(), "area.json");
  const text = JSON.stringify(scenarios);
  writeFileSync(path, text);
  const lines = [];
  const record = ({ only = "", ...options } = {}) =>
    recordFiles(chooseScenarios(readScenarioFiles([path]), only), {
      ...{ url: "http://cluster", fetch: new FakeCluster().fetch, patience: 100, quietMs: 100, jobs: 8 },
      ...{ check: false, signal: new AbortController().signal, log: (line) => lines.push(line) },
      ...options,
    });
  const read = () => readFileSync(path, "utf8");
  return { path, lines, record, scenarios: () => JSON.parse(read()), untouched: () => read() === text };
}

const nulls = (object) => Object.fromEntries(Object.keys(object).map((key) => [key, null]));
const blank = ({ expect: { status, reason, count, fields, ...named }, ...step }) => ({
  ...step,
  expect: { ...nulls(named), ...(fields && { fields: nulls(fields) }) },
});

test.each(["crud", "finalizers", "watch"])("blanks are filled with the answers in %s.json", async (area) => {
  const recorded = readRecording(`apiserver/${area}.json`);
  const file = scratchFile(recorded.map((scenario) => ({ ...scenario, steps: scenario.steps.map(blank) })));
  expect(await file.record()).toEqual({ changed: recorded.length, failed: 0 });
  expect(file.scenarios()).toEqual(recorded);
});

test("a second read gets the event that came after the first had ended", async () => {
  const read = { read: "w", expect: { fields: { "*.object.metadata.name": null } } };
  const steps = [{ send: `GET ${MAPS}?watch=1`, watch: "w" }, create("a"), read, create("b"), read];
  const file = scratchFile([{ name: "twice", steps }]);
  await file.record();
  expect(file.scenarios()[0].steps[4].expect).toEqual({ count: 1, fields: { "*.object.metadata.name": ["b"] } });
});

test("a check tells of a changed answer, and writes nothing", async () => {
  const file = scratchFile([{ name: "a", steps: [{ ...create("a"), expect: { status: 200 } }] }]);
  expect(await file.record({ check: true })).toEqual({ changed: 1, failed: 0 });
  expect(file.lines[0]).toBe("area: a, step 1: status: expected 200, got 201");
  expect(file.untouched()).toBe(true);
});

test("scenarios that fail, vary or are not chosen stay as they were", async () => {
  const once = { send: "POST /api/v1/namespaces", body: { metadata: { name: "fixed" } } };
  const kept = [
    { name: "yes, fails", steps: [create("a"), { send: `GET /api/\${nothing}` }] },
    { name: "yes, varies", steps: [once] },
    { name: "no", steps: [create("a")] },
  ];
  const file = scratchFile([...kept, { name: "yes", steps: [create("a")] }]);
  expect(await file.record({ only: "area: yes" })).toEqual({ changed: 1, failed: 2 });
  expect(file.scenarios()).toEqual([...kept, { name: "yes", steps: [{ ...create("a"), expect: { status: 201 } }] }]);
  expect(file.lines).toContain("NOT RECORDED area: yes, fails, step 2: an earlier answer had no nothing");
  expect(file.lines.join("\n")).toContain("yes, varies, step 1 is answered otherwise in a second run");
  expect(() => file.record({ only: "maybe" })).toThrow('No scenario has "maybe"');
});

test("nothing is written once it is stopped", async () => {
  const file = scratchFile([{ name: "a", steps: [create("a")] }]);
  const stop = new AbortController();
  await expect(file.record({ signal: stop.signal, log: () => stop.abort() })).rejects.toThrow("aborted");
  expect(file.untouched()).toBe(true);
});

test("an edit made while it records is kept", async () => {
  const file = scratchFile([{ name: "a", steps: [create("a")] }]);
  await expect(file.record({ log: () => writeFileSync(file.path, "[]") })).rejects.toThrow("Edited meanwhile");
  expect(file.scenarios()).toEqual([]);
});
