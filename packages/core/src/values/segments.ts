import { describeType, excerpt, InputError, isJsonPath, MAX_DEPTH, toPointer } from "@hookrig/manifests/internal";
import { startsQuery } from "./gjson/query";
import { readKeyStep, startsTransform } from "./gjson/syntax";

const WORDS_AND_DOTS = /^\w[\w.-]{0,999}$/;

export function refuseNonText(path: unknown): void {
  if (typeof path !== "string") throw new InputError(`A path is text such as "a.b", not ${describeType(path)}.`);
}

/** The keys of a plain dotted path, the same that `get` reads. A query names no one place, so it is refused. */
export function pathSegments(path: string): string[] {
  refuseNonText(path);
  if (path === "") throw new InputError('Cannot write to an empty path. Name a key, as in "a.b".');
  if (isJsonPath(path) || /^(?:\.\.|!(?:[-+\d"[{]|(?:true|false|null)(?:\.|$)))/i.test(path)) throw notPlain(path);
  const segments: string[] = [];
  for (let rest: string | undefined = path; rest !== undefined; ) {
    if (startsTransform(rest) || startsQuery(rest) || /^#(?:\.|$)/.test(rest)) throw notPlain(path);
    const step = readKeyStep(rest);
    if (step.isPattern || step.pipe !== undefined) throw notPlain(path);
    if (segments.push(step.key) > MAX_DEPTH) {
      throw new InputError(`The path ${excerpt(path)} is nested past the limit of ${MAX_DEPTH} levels.`);
    }
    rest = step.rest;
  }
  return segments;
}

/** The JSON Pointer of a plain dotted path. */
export function pointerOf(path: string): string {
  const isSimple = typeof path === "string" && WORDS_AND_DOTS.test(path);
  return isSimple ? `/${path.replaceAll(".", "/")}` : toPointer(pathSegments(path));
}

function notPlain(path: string): InputError {
  return new InputError(
    `Cannot write to ${excerpt(path)}: it is a query, and a write takes a plain dotted path such as "a.list.0.b". ` +
      "If a key holds one of * ? | # @ [ {, put a backslash before it.",
  );
}
