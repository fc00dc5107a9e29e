import { marshal } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import { innerForm } from "./inner-form";

const CONTEXT = 3;
/** The search is quadratic, so longer values get no diff. */
const MOST_LINES = 1000;

/** Lines that both texts have: where they start in each, and how many they are. */
type Run = [old: number, now: number, length: number];

/** The unified diff that the server adds to the refusal of a change, for a `type` in the table of inner forms. */
export function innerDiff(before: Field, after: Field, type: string): string {
  const linesOf = (field: Field) => JSON.stringify(JSON.parse(marshal(innerForm(field, type))), null, " ").split("\n");
  const [old, now] = [linesOf(before), linesOf(after)];
  if (Math.max(old.length, now.length) > MOST_LINES) return "";
  const marked = (sign: string, lines: string[], from: number, to: number) =>
    lines.slice(from, to).map((line) => sign + line);
  const lines: string[] = [];
  let [i, j] = [0, 0];
  for (const [x, y, length] of [
    ...commonRuns(old, now, [0, old.length], [0, now.length]),
    [old.length, now.length, 0] as Run,
  ]) {
    lines.push(...marked("-", old, i, x), ...marked("+", now, j, y), ...marked(" ", old, x, x + length));
    [i, j] = [x + length, y + length];
  }
  return hunksOf(lines);
}

/** The longest run, and then the same on each side of it, as difflib chooses them. */
function commonRuns(old: string[], now: string[], [i0, i1]: [number, number], [j0, j1]: [number, number]): Run[] {
  let best: Run = [i0, j0, 0];
  let lengths: number[] = [];
  for (let i = i0; i < i1; i++) {
    const next: number[] = [];
    for (let j = j0; j < j1; j++) {
      const length = old[i] === now[j] ? (lengths[j - j0 - 1] ?? 0) + 1 : 0;
      next.push(length);
      if (length > best[2]) best = [i - length + 1, j - length + 1, length];
    }
    lengths = next;
  }
  const [x, y, length] = best;
  if (length === 0) return [];
  return [...commonRuns(old, now, [i0, x], [j0, y]), best, ...commonRuns(old, now, [x + length, i1], [y + length, j1])];
}

/** `lines` are all lines, each with its sign. */
function hunksOf(lines: string[]): string {
  const spans: { from: number; to: number }[] = [];
  for (const [index, line] of lines.entries()) {
    if (line.startsWith(" ")) continue;
    const [last, from, to] = [spans.at(-1), Math.max(index - CONTEXT, 0), index + CONTEXT + 1];
    if (last && from <= last.to) last.to = to;
    else spans.push({ from, to });
  }
  const count = (from: number, to: number, other: string) =>
    lines.slice(from, to).filter((line) => line[0] !== other).length;
  const hunks = spans.map(({ from, to }) => {
    const range = (other: string) => `${count(0, from, other) + 1},${count(from, to, other)}`;
    return `@@ -${range("+")} +${range("-")} @@\n${lines.slice(from, to).join("\n")}\n`;
  });
  return hunks.join("");
}
