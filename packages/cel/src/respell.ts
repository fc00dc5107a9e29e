const TOKENS = new RegExp(
  [
    "//[^\\n]*",
    String.raw`(?:[bB]?[rR])(?:"""[^]*?"""|'''[^]*?'''|"[^"\n]*"|'[^'\n]*')`,
    String.raw`[bB]?(?:"""(?:[^\\]|\\[^])*?"""|'''(?:[^\\]|\\[^])*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')`,
    String.raw`\d+\.\d+|\.\d+|\w+|\S`,
  ].join("|"),
  "g",
);

/**
 * Rewrites the spellings that cel-js misreads or lacks: `.5`, raw strings with a final backslash, non-ASCII bytes,
 * and the `?` of optional items, whose offsets are given instead.
 */
export function respell(source: string): { text: string; optionalMarks: number[] } {
  const optionalMarks: number[] = [];
  let [previous, growth] = ["", 0];
  const text = source.replace(TOKENS, (token, offset: number) => {
    if (token.startsWith("//")) return " ".repeat(token.length);
    const isMark = token === "?" && ["[", "{", ","].includes(previous);
    if (isMark) optionalMarks.push(offset + growth);
    const spelling = isMark ? " " : respellLiteral(token);
    previous = token;
    growth += spelling.length - token.length;
    return spelling;
  });
  return { text, optionalMarks };
}

function respellLiteral(token: string): string {
  if (/^\.\d/.test(token)) return `0${token}`;
  let literal = token;
  if (/^(br["']|r["'].*\\["'])/is.test(token)) literal = token.replace(/r/i, "").replaceAll("\\", "\\\\");
  if (!/^b["']/i.test(literal)) return literal;
  return literal.replace(/[\x80-\uffff]+/g, (run) => Buffer.from(run).toString("hex").replace(/../g, "\\x$&"));
}
