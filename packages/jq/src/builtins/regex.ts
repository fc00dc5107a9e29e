import { withValues } from "../code/arguments";
import { type Code, constant, offPath, single } from "../code/code";
import { pipe } from "../code/flow";
import { children } from "../code/paths";
import { compileRegex, findMatches, isFound, type Match, type Regex, type Span } from "../regex/regex";
import { later } from "../runtime/machine";
import { spend } from "../runtime/meter";
import { add } from "../values/arithmetic";
import { inapplicable } from "../values/failures";
import { type Json, type JsonObject, setOwn } from "../values/json";
import { codePointCounter } from "../values/text";
import { type Builtins, pure, pureInOrder } from "./builtin";
import { splitArguments } from "./strings";

export function regexBuiltins(): Builtins {
  const eachOf = (list: (input: Json, pattern: Json, flags: Json) => Json[]) => (pattern: Code, flags: Code) =>
    pipe(pureInOrder(list)(pattern, flags), children);
  const builtins: Builtins = {
    "split/2": pure(split),
    "sub/2": (pattern, replacement) => substitute(pattern, replacement, constant(null)),
    "sub/3": substitute,
    "gsub/2": (pattern, replacement) => substitute(pattern, replacement, constant("g")),
    "gsub/3": (pattern, replacement, flags) => substitute(pattern, replacement, pipe(flags, single(withGlobal))),
  };
  const takingFlags = {
    test: pureInOrder(test),
    match: eachOf(match),
    capture: eachOf(capture),
    scan: eachOf(scan),
    splits: eachOf(split),
  };
  for (const [name, build] of Object.entries(takingFlags)) {
    builtins[`${name}/1`] = (pattern) => build(pattern, constant(null));
    builtins[`${name}/2`] = build;
  }
  return builtins;
}

function withGlobal(flags: Json): Json {
  return add(flags, "g");
}

function prepare(name: string, input: Json, pattern: Json, flags: Json): [Regex, string] {
  // For flags that are not a string, gojq shows an empty string in place of the input.
  if (flags !== null && typeof flags !== "string") throw inapplicable(name, "", pattern, flags);
  if (typeof input !== "string" || typeof pattern !== "string") throw inapplicable(name, input, pattern, flags);
  return [compileRegex(pattern, flags ?? ""), input];
}

function search(input: Json, pattern: Json, flags: Json): { text: string; matches: Match[] } {
  const [regex, text] = prepare("match", input, pattern, flags);
  return { text, matches: findMatches(regex, text, typeof flags === "string" && flags.includes("g")) };
}

function textOf(text: string, { start, end }: Span): string | null {
  spend(1);
  return start < 0 ? null : text.slice(start, end);
}

function namedGroups(text: string, { groups }: Match): JsonObject {
  const named: JsonObject = {};
  for (const group of groups) if (group.name !== null) setOwn(named, group.name, textOf(text, group));
  return named;
}

function test(input: Json, pattern: Json, flags: Json): boolean {
  return isFound(...prepare("test", input, pattern, flags));
}

function match(input: Json, pattern: Json, flags: Json): Json[] {
  const { text, matches } = search(input, pattern, flags);
  const toCodePoints = codePointCounter(text);
  const describe = (span: Span) => {
    const offset = span.start < 0 ? -1 : toCodePoints(span.start);
    return { length: span.start < 0 ? 0 : toCodePoints(span.end) - offset, offset, string: textOf(text, span) };
  };
  return matches.map((found) => ({
    captures: found.groups.map((group) => ({ ...describe(group), name: group.name })),
    ...describe(found),
  }));
}

function capture(input: Json, pattern: Json, flags: Json): Json[] {
  const { text, matches } = search(input, pattern, flags);
  return matches.map((found) => namedGroups(text, found));
}

function scan(input: Json, pattern: Json, flags: Json): Json[] {
  const { text, matches } = search(input, pattern, withGlobal(flags));
  return matches.map((found) =>
    found.groups.length > 0 ? found.groups.map((group) => textOf(text, group)) : textOf(text, found),
  );
}

/** As in Go, an empty match at either end of the text splits nothing off. */
function split(input: Json, separator: Json, flags: Json): Json[] {
  const [text, pattern] = splitArguments(input, separator);
  if (flags !== null && typeof flags !== "string") throw inapplicable("split", flags);
  const regex = compileRegex(pattern, flags ?? "");
  if (text === "") return regex.program.pattern() === "" ? [] : [""];
  const cuts = findMatches(regex, text, true).filter(({ start, end }) => end > 0 && start < text.length);
  return [0, ...cuts.map(({ end }) => end)].map((start, i) => text.slice(start, cuts[i]?.start));
}

/** Works from the last match to the first, so with several replacements the last match's varies slowest. */
function substitute(pattern: Code, replacement: Code, flags: Code): Code {
  const replacements = offPath(replacement);
  return withValues([pattern, flags], ([source = null, letters = null], input, env, emit) => {
    const { text, matches } = search(input, source, letters);
    const replaceAt = (position: number, tail: Json): void => {
      const found = matches[position];
      const gap = text.slice(found?.end ?? 0, matches[position + 1]?.start);
      if (!found) emit(add(gap, tail));
      else {
        replacements.each(namedGroups(text, found), env, (value) =>
          later(() => replaceAt(position - 1, add(add(value, gap), tail))),
        );
      }
    };
    replaceAt(matches.length - 1, "");
  });
}
