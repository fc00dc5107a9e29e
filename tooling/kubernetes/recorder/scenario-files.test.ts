import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { recordingPath } from "../../test-data";
import { scratchFolder } from "../scratch-folder";
import { formatScenarios, readScenarioFiles } from "./scenario-files";

test("the recordings are valid, and would be written back byte for byte", () => {
  const files = readScenarioFiles([recordingPath("apiserver")]);
  expect(files.filter(({ scenarios, text }) => formatScenarios(scenarios) !== text).map(({ area }) => area)).toEqual(
    [],
  );
});

const withStep = (step) => `[{"name":"a","steps":[${step}]}]`;

test.each([
  ["[", "is not JSON"],
  ["{}", "must hold an array"],
  ['[{"steps":[]}]', 'scenario 1 needs a "name"'],
  ['[{"name":"a","steps":[]}]', '"a" has no steps'],
  ['[{"name":"a","step":[],"steps":[{"send":"GET /api"}]}]', '"step" is none of'],
  [withStep('{"send":"GET /api","eventualy":true}'), '"a", step 1: "eventualy" is none of'],
  [withStep('{"send":"GET /api?labelSelector=a in (b)"}'), "as %20"],
  [withStep('{"send":"GET api"}'), "a method and a path"],
  [withStep('{"read":"w"}'), 'no earlier step has "watch": "w"'],
  [withStep('{"send":"PUT /a","from":"x","body":{}}'), 'no earlier step has "as": "x"'],
  [withStep('{"send":"GET /a","as":"x"},{"send":"PUT /a","from":"x"}'), '"from" needs a "body"'],
  [withStep('{"send":"PUT /a","text":"","body":{}}'), "not both"],
  [withStep('{"send":"PUT /a","text":{}}'), '"text" must be a string'],
  [withStep('{"send":"GET /a","expect":{"field":{}}}'), 'in "expect", "field" is none of'],
  [withStep('{"send":"GET /a","expect":{"fields":null}}'), '"fields" must map'],
  [withStep('{"send":"PUT /a","body":{"n":9007199254740993}}'), "would become 9007199254740992"],
])("%s is refused", (text, message) => {
  const path = join(scratchFolder(), "area.json");
  writeFileSync(path, text);
  expect(() => readScenarioFiles([path])).toThrow(message);
});
