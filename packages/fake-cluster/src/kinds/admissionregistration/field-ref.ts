import type { Field } from "../../fields/field";

/** The steps of a JSONPath: a filter, an index, a quoted text, a number, a field or a word, and what is skipped. */
const STEP =
  /\[\?\(.*?\)\]|\[([^\]\n]*)\]|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[-+\d][\d.]*|[.\p{L}_](?:\\.|[^\s.,[\]$@{}])*|[ @$]/guy;
const INDEX = /^(\*|'[^']*'|-?\d*(:-?\d*){0,2}|.*,.*)$/;

function pathProblem(path: string): string | undefined {
  let end = 0;
  for (const [step, index] of path.matchAll(STEP)) {
    if (index !== undefined && !INDEX.test(index)) return `invalid array index ${index}`;
    if (/^[-+\d]/.test(step) && Number.isNaN(Number(step))) return `cannot parse number ${step}`;
    end += step.length;
  }
  const [stray] = path.slice(end);
  if (stray === undefined || stray === "}") return undefined;
  if (stray === "[") return "unterminated array";
  if (stray === '"' || stray === "'") return "unterminated quoted string";
  const code = stray.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  return `unrecognized character in action: U+${code} '${stray}'`;
}

/** The inside of a filter is not looked at. */
export function checkFieldRef(fieldRef: Field): void {
  const path = fieldRef.text.trim();
  const problem = pathProblem(path);
  if (path === "") fieldRef.missing();
  else if (problem) fieldRef.invalid(`invalid JSONPath: ${problem}`, path);
}
