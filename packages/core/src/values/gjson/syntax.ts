import { stringEnd } from "./json-text";

const MODIFIER = /^@(pretty|ugly|reverse|this|flatten|join|valid|keys|values|tostr|fromstr|group|dig)(?=[.|:]|$)/;

/** What follows one step of a path: more steps, or a pipe, which takes the whole result so far. */
export interface Tail {
  rest?: string;
  pipe?: string;
}

interface KeyStep extends Tail {
  key: string;
  isPattern: boolean;
}

export function modifierName(path: string): string | undefined {
  return path.startsWith("@") ? MODIFIER.exec(path)?.[1] : undefined;
}

/** Whether a modifier or a multipath starts the path. A dot before either acts as a pipe. */
export function startsTransform(path: string): boolean {
  return path.startsWith("[") || path.startsWith("{") || modifierName(path) !== undefined;
}

/** The tail of a step that ends at `end`. */
export function tailAt(path: string, end: number): Tail {
  if (end >= path.length) return {};
  const next = path.slice(end + 1);
  return path[end] === "|" || startsTransform(next) ? { pipe: next } : { rest: next };
}

/** The first step of a path, read as the key of an object. */
export function readKeyStep(path: string): KeyStep {
  let end = 0;
  let isPattern = false;
  let hasEscapes = false;
  for (; end < path.length; end++) {
    const char = path[end];
    if (char === "." || char === "|") break;
    if (char === "*" || char === "?") isPattern = true;
    else if (char === "\\") {
      hasEscapes = true;
      end++;
    }
  }
  const spelling = path.slice(0, end);
  const { rest, pipe } = tailAt(path, end);
  return { key: hasEscapes ? spelling.replace(/\\(.?)/gs, "$1") : spelling, isPattern, rest, pipe };
}

/** The offsets of the characters of `path`, from `start`, that are neither escaped nor in quotes. */
export function* signsOf(path: string, start: number): Generator<number> {
  for (let at = start; at < path.length; ) {
    if (path[at] === '"') at = stringEnd(path, at);
    else if (path[at] === "\\") at += 2;
    else yield at++;
  }
}

/** The offset after the bracket that closes the one at `start`. gjson counts brackets without pairing their kinds. */
export function groupEnd(path: string, start: number, opening = "([{", closing = ")]}"): number | undefined {
  let depth = 1;
  for (const at of signsOf(path, start + 1)) {
    if (opening.includes(path.charAt(at))) depth++;
    else if (closing.includes(path.charAt(at)) && --depth === 0) return at + 1;
  }
  return undefined;
}

/** Parts the path after `#` or a query into what is asked of each item, and the pipe that takes all the answers. */
export function splitAtPipe(path: string): [each: string, pipe?: string] {
  if (!path.includes("|")) return [path];
  if (path.startsWith("{")) {
    // gjson misses the pipe after an object whose first name is in quotes.
    const end = path[1] === '"' ? undefined : groupEnd(path, 1);
    return end !== undefined && path[end] === "|" ? [path.slice(0, end), path.slice(end + 1)] : [path];
  }
  for (let at = 0; at < path.length; at++) {
    if (path[at] === "|") return [path.slice(0, at), path.slice(at + 1)];
    if (path[at] === "\\") at++;
    else if (path.startsWith(".#(", at)) at = (groupEnd(path, at + 2, "(", ")") ?? path.length) - 1;
    else if (path.startsWith(".#[", at)) at = (groupEnd(path, at + 2, "[", "]") ?? path.length) - 1;
    // A pipe straight after an inner `#` stays with that count.
    else if (path.startsWith(".#", at)) at += 2;
  }
  return [path];
}
