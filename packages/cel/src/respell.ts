import { CompileFault } from "./expression";

const TOKENS = new RegExp(
  [
    "//[^\\n]*",
    String.raw`(?:[bB]?[rR])(?:"""[^]*?"""|'''[^]*?'''|"[^"\n]*"|'[^'\n]*')`,
    String.raw`[bB]?(?:"""(?:[^\\]|\\[^])*?"""|'''(?:[^\\]|\\[^])*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')`,
    String.raw`\d+\.\d+|\.\d+|\w+|[=!]=|\S`,
  ].join("|"),
  "g",
);

export interface Respelt {
  text: string;
  /** The offsets of the `?` of optional items, which the text no longer has. */
  optionalMarks: number[];
  /** By offset. The text has `<=` in their place, since cel-js would bind `==` and `!=` less tightly than that. */
  equalities: Map<number, string>;
}

/** Rewrites the spellings that cel-js misreads or lacks, such as `.5`, `[,]` and a raw string's final backslash. */
export function respell(source: string): Respelt {
  const [optionalMarks, equalities]: [number[], Map<number, string>] = [[], new Map()];
  let [previous, growth] = ["", 0];

  function spell(token: string, at: number, rest: () => string): string {
    if (token === "==" || token === "!=") {
      equalities.set(at, token);
      return "<=";
    }
    if (token === "?" && ["[", "{", ","].includes(previous)) {
      optionalMarks.push(at);
      return " ";
    }
    if (/^0X/.test(token)) throw new CompileFault("Syntax error: a hexadecimal number starts with 0x", at);
    const isLoneComma = token === "," && /^[[{]$/.test(previous) && /^\s*[\]}]/.test(rest());
    const isLeadingDot = token === "." && /^([^\w)\]}'".]|in|[=!]=|)$/.test(previous) && /^\s*[a-z_]/i.test(rest());
    return isLoneComma || isLeadingDot ? " " : respellLiteral(token);
  }

  const text = source.replace(TOKENS, (token, offset: number) => {
    if (token.startsWith("//")) return " ".repeat(token.length);
    const spelling = spell(token, offset + growth, () => source.slice(offset + token.length));
    previous = token;
    growth += spelling.length - token.length;
    return spelling;
  });
  return { text, optionalMarks, equalities };
}

function respellLiteral(token: string): string {
  if (/^\.\d/.test(token)) return `0${token}`;
  let literal = token;
  if (/^(br["']|r["'].*\\["'])/is.test(token)) literal = token.replace(/r/i, "").replaceAll("\\", "\\\\");
  if (!/^b["']/i.test(literal)) return literal;
  return literal.replace(/[\x80-\uffff]+/g, (run) => Buffer.from(run).toString("hex").replace(/../g, "\\x$&"));
}
