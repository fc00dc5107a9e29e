import { expect, test } from "vitest";
import { readAdmissionFile, readConversionFile } from "./response-files";

// Each verdict is that of goccy/go-json 0.10.6, which the operator reads these files with.
const ignore = () => {};

test.each([
  ['{"ALLOWED":true}', { allowed: true }],
  ['{"allowed":true,"Allowed":false}', { allowed: false }],
  [',{"allowed":true}', { allowed: true }],
  ['{"allowed":true}}', { allowed: true }],
  ['{"x":07,"allowed":true}', { allowed: true }],
  ['{"patch":[91,93]}', { patch: "W10=" }],
  ['{"patch":"W11="}', { patch: "W10=" }],
  ['{"patch":"W1\n0=\n"}', { patch: "W10=" }],
  ['{"warnings":[null,"a"]}', { warnings: ["", "a"] }],
  ["null x", {}],
])("%j is read", (text, answer) => {
  expect(readAdmissionFile(text, ignore)).toEqual(answer);
});

test.each([
  '{"allowed":true,}',
  '{"allowed":1}',
  '{"allowed":true',
  '{"patch":[256]}',
  '{"patch":"W10"}',
  '{"patch":"W1 0="}',
  '{"patch":"-_8="}',
  '{"patch":"W10=W10="}',
  '{"warnings":[1]}',
  '{"message":"a\\qb"}',
  "true",
  "\ufeff{}",
])("%j is refused", (text) => {
  expect(() => readAdmissionFile(text, ignore)).toThrow(expect.objectContaining({ name: "InputError" }));
});

test("what the operator ignores is told", () => {
  const warnings = [];
  const answer = readConversionFile('{"convertedObject": [], "failedMessage": "a"} {}', (text) => warnings.push(text));
  expect(answer).toEqual({ failedMessage: "a" });
  expect(warnings).toEqual([
    expect.stringContaining("only the first JSON value"),
    expect.stringContaining('Did you mean "convertedObjects"'),
  ]);
});
