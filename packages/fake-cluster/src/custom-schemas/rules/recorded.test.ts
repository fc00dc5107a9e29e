import { compileProgram, runProgram } from "@hookrig/cel/internal";
import { expect, test } from "vitest";
import { readRecording } from "../../../../../tooling/test-data";
import { readCrdSchema } from "../read";
import { kubernetesEnvironment } from "./environment";
import { celTypeOf, celValueOf } from "./self";

const recording = readRecording("openapi/cel.json");
const schema = readCrdSchema(recording.schema, "schema");
const compile = (source) => compileProgram(source, new Map([["self", celTypeOf(schema)]]), kubernetesEnvironment());
const run = (program) => runProgram(program, { self: celValueOf(recording.self, schema) }, { steps: 1000 });

/** These fail as they do on the server, in other words. */
const WORDED_DIFFERENTLY = [
  "self.ints.all(namespace, true)",
  "int('1.5')",
  "uint(-1)",
  "bool('yes')",
  "int(1e19)",
  "'%d'.format([self.name])",
  "ip(self.s).family()",
  "semver(self.s).major()",
];

/** The server goes on after the first error, and names the type of an object at random. */
const firstError = (text) => text?.split("\nERROR")[0].replace(/selfType\d+[\w.]*/g, "object");

test.for(recording.cases)("$expression", ({ expression, compileError, error, printed }) => {
  const compared = WORDED_DIFFERENTLY.includes(expression) ? Boolean : firstError;
  const program = compile(`[\n${expression}\n].size() == 0`);
  expect(compared(program.error), expression).toBe(compared(compileError));
  if (compileError) return;
  expect(compared(run(program).error), expression).toBe(compared(error));
  if (!error) expect(run(compile(`'%s'.format([${expression}\n])`)).value ?? null, expression).toBe(printed);
});
