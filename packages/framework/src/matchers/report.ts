import { inspect } from "node:util";
import { isObject, printable } from "@hookrig/manifests/internal";
import { isAsymmetric, type Mismatch } from "./compare";

const MOST_LINES = 20;
const MOST_CHARACTERS = 2000;

/** A failure's message, from its paragraphs. */
export function report(...paragraphs: (string | string[] | undefined)[]): string {
  return paragraphs
    .map((paragraph) => [paragraph ?? []].flat().map(printable).join("\n"))
    .filter((paragraph) => paragraph !== "")
    .join("\n\n");
}

/** A heading over the first few of `items`. */
export function listing<Item>(heading: string, items: Item[], lines: (item: Item) => string | string[]): string[] {
  const shown = items.slice(0, MOST_LINES).flatMap(lines);
  if (items.length > MOST_LINES) shown.push(`… and ${items.length - MOST_LINES} more`);
  return [heading, ...shown.map((line) => `  ${line}`)];
}

export function diff(found: Mismatch[]): string[] {
  const side = (sign: string, { path }: Mismatch, value: unknown) =>
    `${sign} ${path.length > 0 ? `${path.join(".")}: ` : ""}${value === undefined ? "(absent)" : show(value)}`;
  return listing("Difference (- expected, + received):", found, (mismatch) => [
    side("-", mismatch, mismatch.expected),
    side("+", mismatch, mismatch.received),
  ]);
}

/** A value on one line. */
export function show(value: unknown): string {
  const text = spell(value, 0);
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
}

function spell(value: unknown, depth: number): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "object" && value !== null && depth > 8) return "…";
  const inner = (item: unknown) => spell(item, depth + 1);
  if (isAsymmetric(value)) return spellMatcher(value, inner);
  if (Array.isArray(value)) return `[${value.map(inner).join(", ")}]`;
  const prototype = isObject(value) && Object.getPrototypeOf(value);
  if (!isObject(value) || (prototype && Object.getPrototypeOf(prototype))) return inspect(value, { depth: -1 });
  const entries = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${inner(item)}`);
  return `{${entries.join(", ")}}`;
}

// The runners' matchers name themselves in one of two ways; any other is printed as it chooses.
function spellMatcher(matcher: object, inner: (item: unknown) => string): string {
  const { toAsymmetricMatcher, sample } = matcher as { toAsymmetricMatcher?: () => string; sample?: unknown };
  if (toAsymmetricMatcher) return toAsymmetricMatcher.call(matcher);
  return sample === undefined ? inspect(matcher, { breakLength: Infinity }) : `${matcher} ${inner(sample)}`;
}
