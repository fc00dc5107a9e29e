import { running } from "../dialect";
import { keepWithin, limits } from "../runtime/limits";
import { append, spend } from "../runtime/meter";
import { cachedByText } from "../text-cache";
import { goQuote } from "../values/encode";
import { failure } from "../values/failures";
import { skipCodePoints } from "../values/text";
import { loadRe2 } from "./re2.lazy.cjs";

type Program = InstanceType<ReturnType<typeof loadRe2>["RE2JS"]>;

/** Where a match or a group lies, in UTF-16 offsets. A group that took no part starts at -1. */
export interface Span {
  start: number;
  end: number;
}

export interface Match extends Span {
  groups: (Span & { name: string | null })[];
}

export interface Regex {
  program: Program;
  groupNames: (string | null)[];
}

/** The opening of a named group, or else what could be mistaken for one: a quotation, an escape or a class. */
const NAMED_GROUP = /\\Q.*?(?:\\E|$)|\\.|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]?|\(\?P?<(\w+)>/gs;

/** Go lets groups share a name, and re2js does not. */
function numberTheName(found: string, name: string | undefined, offset: number): string {
  return name === undefined ? found : `${found.slice(0, -1)}_${offset}>`;
}

const compileOnce = cachedByText((source): Regex => {
  const { RE2JS, RE2JSException } = loadRe2();
  spend(source.length * 100);
  try {
    const program = RE2JS.compile(source.replace(NAMED_GROUP, numberTheName));
    const groupNames = new Array<string | null>(program.groupCount()).fill(null);
    for (const [name, group] of Object.entries(program.namedGroups()))
      groupNames[group - 1] = name.replace(/_\d+$/, "");
    return { program, groupNames };
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    const reason = error.message.replace(/(\(\?P?<\w+)_\d+>/g, "$1>");
    // Go always quotes the faulty part, even an empty one.
    throw failure(`invalid regular expression ${goQuote(source)}: ${reason}${reason.endsWith("`") ? "" : ": ``"}`);
  }
});

/** Go's syntax, in linear time. The flags are `g` (every match), `i` (any case) and `m` (a dot takes a line break). */
export function compileRegex(pattern: string, flags: string): Regex {
  if (/[^gim]/.test(flags)) throw failure(`unsupported regular expression flag: ${goQuote(flags)}`);
  keepWithin(limits.regexLength, pattern.length);
  const prefix = (flags.includes("m") ? "(?s)" : "") + (flags.includes("i") ? "(?i)" : "");
  return compileOnce(prefix + (running.dialect.rewritesGroupOpenings ? pattern.replaceAll("(?<", "(?P<") : pattern));
}

export function isFound({ program }: Regex, text: string): boolean {
  reserveSearch(program, text);
  return program.test(text);
}

/** As in Go, an empty match right after another match does not count. */
export function findMatches({ program, groupNames }: Regex, text: string, all: boolean): Match[] {
  reserveSearch(program, text);
  const matcher = program.matcher(text);
  const matches: Match[] = [];
  for (let from = 0; from <= text.length && matcher.find(from); ) {
    const [start, end] = [matcher.start(), matcher.end()];
    // A search may read to the end of the text, however short its match.
    spend(Math.min(text.length - from, 1000) + groupNames.length);
    if (start < end || start !== matches.at(-1)?.end) {
      const groups = groupNames.map((name, i) => ({ name, start: matcher.start(i + 1), end: matcher.end(i + 1) }));
      append(matches, { start, end, groups });
    }
    if (!all) break;
    from = start < end ? end : skipCodePoints(text, end, 1);
  }
  return matches;
}

/** The time limit cannot interrupt a search, so its worst case is bounded beforehand. */
function reserveSearch(program: Program, text: string): void {
  const steps = program.programSize() * text.length;
  keepWithin(limits.regexWork, steps);
  spend(steps);
}
