import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeShared, readRecording } from "../../../tooling/test-data";
import { answerOf, deepFreeze } from "./fixtures/answer";

/** Where we differ on purpose: for a year before 0, gojq writes a byte that is no digit. */
const DEPARTURES = new Map([["[0] | todateiso8601", { outputs: ["-001-12-31T00:00:00Z"] }]]);

/** `adapt` gives the part of a recorded answer that must be met. */
function replay(cases, adapt = (answer) => answer) {
  expect(cases.length).toBeGreaterThan(0);
  for (const { filter, input, ...recorded } of cases) {
    // A recording may hold -0, which our outputs never do.
    const answer = DEPARTURES.get(filter) ?? JSON.parse(JSON.stringify(recorded));
    expect.soft(answerOf(filter, deepFreeze(input)), filter).toEqual(adapt(answer));
  }
}

test.each(["hooks", "calls", "programs", "text"])("gives gojq's answers: %s", (name) => {
  replay(readRecording(`jq/${name}.json`));
});

test("accepts and refuses the same texts as gojq, though it may name another token", () => {
  replay(readRecording("jq/syntax.json"), (answer) =>
    answer.error === "compile" ? { ...answer, message: expect.any(String) } : answer,
  );
});

test("gives gojq's answers in mathematics, to 13 digits", () => {
  const near = (wanted) => ({
    asymmetricMatch: (got) => Math.abs(got - wanted) <= 1e-13 * Math.abs(wanted) && got !== null,
  });
  replay(readRecording("jq/math.json"), ({ outputs }) => ({
    outputs: outputs.map((output) => (typeof output === "number" ? near(output) : output)),
  }));
});

for (const name of ["manual", "suite"]) {
  describeShared(`jq's ${name}`, `conformance/jq/${name}.json`, (path) => {
    test("gives gojq's answers", () => replay(JSON.parse(readFileSync(path, "utf8"))));
  });
}

test("has gojq's builtins, and a recorded call of each", () => {
  const signatures = readRecording("jq/builtins.json");
  expect(answerOf("builtins", null)).toEqual({ outputs: [signatures] });
  const filters = ["calls", "math"].flatMap((name) => readRecording(`jq/${name}.json`).map(({ filter }) => filter));
  const called = new Set(
    filters.map((filter) => {
      const call = filter.replace(/^.*? \| /, "").replace(/^limit\(6; (.*)\)$/, "$1");
      return `${call.match(/^\w+/)?.[0]}/${call.includes("(") ? call.split(";").length : 0}`;
    }),
  );
  // The clock cannot be recorded; compile.test.ts covers it.
  expect(signatures.filter((signature) => !called.has(signature))).toEqual(["now/0"]);
});

test("rounds integers beyond 2^53, where gojq keeps them exact", () => {
  const cases = readRecording("jq/bigint.json");
  const asText = ({ filter, input }) => answerOf(`(${filter}) | tojson`, JSON.parse(input)).outputs;
  expect(asText(cases[0])).toEqual(["9007199254740992"]);
  for (const notFinite of cases.slice(-2)) expect(asText(notFinite)).toEqual(notFinite.outputs);
});
