import { BadFilter } from "./bad-filter";

/** A `quote` is only the opening of a string, whose parts the parser reads by itself. */
export interface Token {
  kind: "name" | "keyword" | "variable" | "field" | "format" | "number" | "quote" | "symbol" | "end";
  text: string;
  at: number;
}

const KEYWORD =
  /^(?:and|as|break|catch|def|elif|else|end|false|foreach|if|import|include|label|module|null|or|reduce|then|true|try)$/;
// A backslash at the end of a line carries a comment over to the next.
const BLANK = /[ \t\r\n]+|#(?:\\(?:\\|\r\n?|\n)|[^\r\n])*/y;
const SHAPES: [Token["kind"], RegExp][] = [
  ["field", /\.[a-z_]\w*/iy],
  ["name", /[a-z_]\w*(?:::[a-z_]\w*)?/iy],
  ["variable", /\$[a-z_]\w*(?:::[a-z_]\w*)?/iy],
  // It takes in the first stray character too, so that `1a` and `1.2.` are refused as a whole.
  ["number", /(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d*[a-z_]?|[a-z_.])?/iy],
  ["format", /@\w+/y],
  ["quote", /"/y],
  ["symbol", /\?\/\/|\/\/=?|[|+\-*/%=!<>]=|\.\.|./suy],
];

export function isNumeral(text: string): boolean {
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text);
}

/** gojq reads `-0` as an integer, which has no sign, and `-0.0` as a float, which has. */
export function numberFrom(numeral: string): number {
  return /[.e]/i.test(numeral) ? Number(numeral) : Number(numeral) + 0;
}

export function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}

export function readToken(source: string, from: number): Token {
  let at = from;
  for (let blank = matchAt(BLANK, source, at); blank; blank = matchAt(BLANK, source, at)) at += blank.length;
  for (const [kind, shape] of SHAPES) {
    const text = matchAt(shape, source, at);
    if (text === undefined) continue;
    if (kind === "number" && !isNumeral(text)) throw new BadFilter(`invalid token "${text}"`, at);
    return { kind: kind === "name" && KEYWORD.test(text) ? "keyword" : kind, text, at };
  }
  return { kind: "end", text: "", at: source.trimEnd().length };
}
