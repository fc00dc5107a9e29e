import fc from "fast-check";
import { expect, test } from "vitest";
import { readRecording } from "../../../tooling/test-data";
import { createKubernetesEnvironment } from "./environments";
import { compileProgram, runProgram } from "./program";
import { DYN } from "./types";
import { fromJson } from "./values";

const { self, cases } = readRecording("openapi/cel.json");
const environment = createKubernetesEnvironment({ dns1123Label: (text) => (text === "a" ? [] : ["is not a"]) });
const compile = (source) => compileProgram(source, new Map([["self", DYN]]), environment);

test("an expression with a token swapped gives a value or CEL's own error", () => {
  const sources = cases.map(({ expression }) => expression.match(/self\.\w+|'[^']*'|\w+|\S/g));
  let ran = 0;
  const swap = fc.property(
    fc.constantFrom(...sources),
    fc.nat(),
    fc.constantFrom(...new Set(sources.flat())),
    (tokens, at, token) => {
      const program = compile(tokens.with(at % tokens.length, token).join(""));
      if (program.error !== undefined) return program.error.startsWith("ERROR: <input>:");
      ran++;
      const { value, error } = runProgram(program, { self: fromJson(self) }, { steps: 10_000 });
      return (value === undefined) !== (error === undefined);
    },
  );
  fc.assert(swap, { seed: 1, numRuns: 3000 });
  expect(ran).toBeGreaterThan(100);
});

test.for([
  ["brackets", `${"(".repeat(5000)}1${")".repeat(5000)}`],
  ["operators", Array(5000).fill("1").join(" + ")],
  ["negations", `${"!".repeat(50_000)}true`],
])("too many %s do not compile", ([, source]) => {
  expect(compile(source).error).toMatch(/limit|maxDepth|too deep/);
});

test("the deepest expression that compiles also runs", () => {
  expect(runProgram(compile(Array(499).fill("true").join(" && ")), {}, { steps: 10 })).toEqual({ value: true });
});
