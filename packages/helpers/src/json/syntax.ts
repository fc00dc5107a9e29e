export interface SyntaxProblem {
  offset: number;
  expected: string;
}

const BLANKS = /[ \t\r\n]*/y;
const BARE_VALUE = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids exactly these in a string.
const STRING_RUN = /[^"\\\x00-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Where a text stops being JSON, which `JSON.parse` does not always say. */
export function findSyntaxProblem(text: string): SyntaxProblem | undefined {
  const closers: string[] = [];
  let offset = 0;

  const skip = (pattern: RegExp) => {
    pattern.lastIndex = offset;
    const found = pattern.test(text);
    if (found) offset = pattern.lastIndex;
    return found;
  };
  const take = (char: string) => {
    skip(BLANKS);
    if (text[offset] !== char) return false;
    offset++;
    return true;
  };
  const restOfString = () => {
    do skip(STRING_RUN);
    while (skip(ESCAPE));
    if (text[offset] !== '"') return text[offset] === "\\" ? "a valid escape" : "a closing quote";
    offset++;
    return undefined;
  };
  const key = () => (take('"') ? (restOfString() ?? (take(":") ? undefined : '":"')) : "a key in double quotes");
  const scalar = () => (take('"') ? restOfString() : skip(BARE_VALUE) ? undefined : "a value");

  for (;;) {
    let expected = closers.at(-1) === "}" ? key() : undefined;
    if (expected) return { offset, expected };
    const closer = take("{") ? "}" : take("[") ? "]" : undefined;
    if (closer && !take(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer) expected = scalar();
    if (expected) return { offset, expected };
    while (closers.length > 0 && take(closers.at(-1) ?? "")) closers.pop();
    skip(BLANKS);
    if (closers.length === 0) return offset === text.length ? undefined : { offset, expected: "the end of the text" };
    if (!take(",")) return { offset, expected: `"," or "${closers.at(-1)}"` };
  }
}
