import { compileProgram, DYN, type Program, printType, type Type } from "@hookrig/cel/internal";
import { kubernetesEnvironment, storedEnvironment } from "../../../custom-schemas/rules/environment";
import { declarationsOf, type Scope, typeAsVariable } from "./types";

/** The types that each use of an expression takes. Not even `dyn` passes for one of them. */
const RESULTS = { condition: ["bool"], message: ["string"], annotation: ["string", "null"], variable: undefined };

export type Use = keyof typeof RESULTS;

export type Compiled = { source: string } & (
  | { program: Program; problem?: undefined }
  | { program?: undefined; problem: string }
);

export function compileExpression(source: string, use: Use, scope: Scope): Compiled {
  const environment = scope.isStored ? storedEnvironment() : kubernetesEnvironment();
  const program = compileProgram(source, declarationsOf(scope, use !== "message"), environment);
  if (program.error !== undefined) return { source, problem: `compilation failed: ${program.error}` };
  const wanted = RESULTS[use];
  if (!wanted || wanted.includes(program.type.name)) return { source, program };
  const expected = wanted.length === 1 ? wanted[0] : "one of [string null_type]";
  return { source, problem: `must evaluate to ${expected} but got ${printResult(program.type)}` };
}

function printResult(type: Type): string {
  return printType(type)
    .replace(/\bnull\b/g, "null_type")
    .replace(/\bduration\b/g, "google.protobuf.Duration")
    .replace(/\btimestamp\b/g, "google.protobuf.Timestamp");
}

/** Compiles a variable, and lets the later expressions of `scope` name it. */
export function compileVariable(name: string, source: string, scope: Scope): Compiled {
  const compiled = compileExpression(source, "variable", scope);
  scope.variables?.set(name, compiled.program ? typeAsVariable(compiled.program.type) : DYN);
  return compiled;
}
