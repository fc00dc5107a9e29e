import { spend } from "../runtime/meter";
import { toBytes } from "../values/bytes";
import { toText } from "../values/encode";
import { failureOver, inapplicable } from "../values/failures";
import { isContainer, type Json, toInteger, valuesOf } from "../values/json";
import { plain } from "../values/numerals";
import { characters, joinText, rewriteText, splitText, wellFormed } from "../values/text";
import { type Builtins, pure } from "./builtin";

export function stringBuiltins(): Builtins {
  return {
    ...ofString("utf8bytelength", (text) => toBytes(text).length),
    ...ofString("explode", (text) => characters(wellFormed(text)).map((character) => character.codePointAt(0) ?? 0)),
    ...ofString("ascii_downcase", (text) => changeRuns(text, /[A-Z]+/g, (run) => run.toLowerCase())),
    ...ofString("ascii_upcase", (text) => changeRuns(text, /[a-z]+/g, (run) => run.toUpperCase())),
    ...ofString("ltrim", trimStart),
    ...ofString("rtrim", trimEnd),
    ...ofString("trim", (text) => trimStart(trimEnd(text))),
    ...ofTwoStrings("startswith", (text, start) => text.startsWith(start)),
    ...ofTwoStrings("endswith", (text, end) => text.endsWith(end)),
    ...ofTwoStrings("ltrimstr", withoutStart),
    ...ofTwoStrings("rtrimstr", withoutEnd),
    ...ofTwoStrings("trimstr", (text, edge) => withoutEnd(withoutStart(text, edge), edge)),
    "implode/0": pure(implode),
    "split/1": pure((input, separator) => splitText(...splitArguments(input, separator))),
    "join/1": pure(join),
  };
}

function ofString(name: string, compute: (text: string) => Json): Builtins {
  return {
    [`${name}/0`]: pure((input) => {
      if (typeof input !== "string") throw inapplicable(name, input);
      spend(input.length);
      return compute(input);
    }),
  };
}

function ofTwoStrings(name: string, compute: (text: string, other: string) => Json): Builtins {
  return {
    [`${name}/1`]: pure((input, other) => {
      if (typeof input !== "string" || typeof other !== "string") throw inapplicable(name, input, other);
      spend(input.length);
      return compute(input, other);
    }),
  };
}

export function splitArguments(input: Json, separator: Json): [text: string, separator: string] {
  if (typeof input !== "string") throw inapplicable("split", input);
  // gojq shows an empty string here, whatever the separator was.
  if (typeof separator !== "string") throw inapplicable("split", "");
  return [input, separator];
}

function withoutStart(text: string, start: string): string {
  return text.startsWith(start) ? text.slice(start.length) : text;
}

function withoutEnd(text: string, end: string): string {
  return text.endsWith(end) ? text.slice(0, text.length - end.length) : text;
}

function changeRuns(text: string, runs: RegExp, change: (run: string) => string): string {
  return rewriteText(wellFormed(text), (piece) => piece.replace(runs, change));
}

// JavaScript's own `trim` takes U+FEFF and leaves U+0085; Go does the opposite.
function trimStart(text: string): string {
  const start = text.search(/\P{White_Space}/u);
  return start < 0 ? "" : text.slice(start);
}

function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && /\p{White_Space}/u.test(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

function implode(input: Json): string {
  if (!Array.isArray(input)) throw inapplicable("implode", input);
  return joinText(input.map(plain), "", (item) => {
    if (typeof item !== "number") throw inapplicable("implode", input);
    const code = toInteger(item);
    return code >= 0 && code <= 0x10ffff ? wellFormed(String.fromCodePoint(code)) : "\ufffd";
  });
}

function join(input: Json, separator: Json): string {
  if (!isContainer(input)) throw inapplicable("join", input, separator);
  const items = valuesOf(input);
  if (items.length > 1 && typeof separator !== "string") throw inapplicable("join", input, separator);
  return joinText(items, typeof separator === "string" ? separator : "", (item) => {
    if (isContainer(item)) throw failureOver("join cannot be applied to an array including", item);
    return item === null ? "" : toText(item);
  });
}
