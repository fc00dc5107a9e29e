/** A mistake in a filter's text, at the offset `at` if it has one place. */
export class BadFilter {
  constructor(
    readonly problem: string,
    readonly at?: number,
  ) {}
}

const CONTEXT = 60;

export function describeBadFilter({ problem, at }: BadFilter, filter: string): string {
  if (at === undefined) return problem;
  const linesBefore = filter.slice(0, at).split("\n");
  const before = Array.from(linesBefore.at(-1) ?? "");
  const after = Array.from(filter.slice(at).split(/\r?\n/, 1)[0] ?? "");
  const left = before.length > CONTEXT ? ["…", ...before.slice(-CONTEXT)] : before;
  const right = after.length > CONTEXT ? [...after.slice(0, CONTEXT), "…"] : after;
  const excerpt = [...left, ...right].join("").replace(/\p{Cc}/gu, " ");
  const place = `line ${linesBefore.length}, column ${before.length + 1}`;
  return `${problem} at ${place}\n    ${excerpt}\n    ${" ".repeat(left.length)}^`;
}
