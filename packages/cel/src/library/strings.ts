import { compilePattern, countRunes, quote } from "@hookrig/manifests/internal";
import { refuseOversized } from "../budget";
import type { Library } from "../environment";
import { fail, type List, list } from "../values";

function regexpOf(pattern: string, lead = "") {
  const { regexp, error } = compilePattern(pattern);
  return regexp ?? fail(lead + error);
}

const matches = (text: string, pattern: string) => regexpOf(pattern).test(text);

export const standardStrings = (): Library => ({
  "string.contains(string): bool": (text: string, part: string) => text.includes(part),
  "string.startsWith(string): bool": (text: string, part: string) => text.startsWith(part),
  "string.endsWith(string): bool": (text: string, part: string) => text.endsWith(part),
  "string.matches(string): bool": matches,
  "matches(string, string): bool": matches,
});

function findAll(text: string, pattern: string, limit = -1n): string[] {
  const matcher = regexpOf(pattern, "Illegal regex: ").matcher(text);
  const found: string[] = [];
  let lastEnd = -1;
  while (found.length !== Number(limit) && matcher.find()) {
    // Go skips an empty match that touches the one before it.
    if (matcher.end() !== lastEnd) found.push(matcher.group() ?? "");
    lastEnd = matcher.end();
  }
  return found;
}

/** CEL counts in code points, and JavaScript in UTF-16 units. */
function unitOffset(text: string, index: bigint): number {
  const runes = [...text];
  if (index < 0n || index > runes.length) fail(`index out of range: ${index}`);
  return runes.slice(0, Number(index)).join("").length;
}

function search(direction: "indexOf" | "lastIndexOf") {
  return (text: string, part: string, from?: bigint) => {
    if (from !== undefined && part === "") return from;
    if (from !== undefined && from >= countRunes(text)) return -1n;
    const found = text[direction](part, from === undefined ? undefined : unitOffset(text, from));
    return BigInt(found < 0 ? -1 : countRunes(text.slice(0, found)));
  };
}

function substring(text: string, start: bigint, end?: bigint): string {
  if (end !== undefined && start > end) fail(`invalid substring range. start: ${start}, end: ${end}`);
  return text.slice(unitOffset(text, start), end === undefined ? undefined : unitOffset(text, end));
}

/** At most `limit` parts, the last of which holds the rest; all of them if it is negative. */
function limitParts(parts: string[], separator: string, limit: bigint): string[] {
  if (limit < 0n || limit >= parts.length) return parts;
  const kept = Number(limit) - 1;
  return kept < 0 ? [] : [...parts.slice(0, kept), parts.slice(kept).join(separator)];
}

function join(parts: string[], separator: string): string {
  refuseOversized(parts.reduce((sum, part) => sum + part.length + separator.length, 0));
  return parts.join(separator);
}

function split(text: string, separator: string, limit = -1n): List {
  return list(limitParts(separator === "" ? [...text] : text.split(separator), separator, limit));
}

function replace(text: string, from: string, to: string, limit = -1n): string {
  const parts = from === "" ? ["", ...text, ""] : text.split(from);
  return join(limitParts(parts, from, limit < 0n ? limit : limit + 1n), to);
}

function joinList({ items }: List, separator = ""): string {
  return join(
    items.map((item) => (typeof item === "string" ? item : fail("no such overload"))),
    separator,
  );
}

function trim(text: string): string {
  const isSpace = (index: number) => /\p{White_Space}/u.test(text[index] ?? "");
  let [start, end] = [0, text.length];
  while (isSpace(start)) start++;
  while (end > start && isSpace(end - 1)) end--;
  return text.slice(start, end);
}

export const strings = (): Library => ({
  "string.charAt(int): string": (text: string, index: bigint) => [...substring(text, index)][0] ?? "",
  "string.indexOf(string): int": search("indexOf"),
  "string.indexOf(string, int): int": search("indexOf"),
  "string.lastIndexOf(string): int": search("lastIndexOf"),
  "string.lastIndexOf(string, int): int": search("lastIndexOf"),
  "string.lowerAscii(): string": (text: string) => text.replace(/[A-Z]+/g, (run) => run.toLowerCase()),
  "string.upperAscii(): string": (text: string) => text.replace(/[a-z]+/g, (run) => run.toUpperCase()),
  "string.replace(string, string): string": replace,
  "string.replace(string, string, int): string": replace,
  "string.split(string): list<string>": split,
  "string.split(string, int): list<string>": split,
  "string.substring(int): string": substring,
  "string.substring(int, int): string": substring,
  "string.trim(): string": trim,
  "list<string>.join(): string": joinList,
  "list<string>.join(string): string": joinList,
  "strings::quote(string): string": (text: string) =>
    `"${[...text].map((rune) => ('\x07\b\f\n\r\t\v\\"'.includes(rune) ? quote(rune).slice(1, -1) : rune)).join("")}"`,
  "string.find(string): string": (text: string, pattern: string) => findAll(text, pattern, 1n)[0] ?? "",
  "string.findAll(string): list<string>": (text: string, pattern: string) => list(findAll(text, pattern)),
  "string.findAll(string, int): list<string>": (text: string, pattern: string, limit: bigint) =>
    list(findAll(text, pattern, limit)),
});
