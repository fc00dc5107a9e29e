import type { Outcome } from "./outcome";

/** In order of harm. `causes` are fields and reasons, `wording` their texts, and `message` adds their order and all else. */
export const ASPECTS = ["status", "causes", "wording", "message", "warnings", "body", "no-op"] as const;
export type Aspect = (typeof ASPECTS)[number];

/** For each aspect that the real answer has, the lines that say how ours differs. None means that they agree. */
export type Verdict = Partial<Record<Aspect, string[]>>;

export function judge(real: Outcome, ours: Outcome): Verdict {
  const status = real.status === ours.status ? [] : [`real ${gist(real)}`, `ours ${gist(ours)}`];
  const both = (items: (outcome: Outcome) => string[]) =>
    status.length > 0 ? status : missingAndExtra(items(real), items(ours));
  const warnings = both((one) => one.warnings);
  if (real.status < 400) {
    const body = both((one) => Object.entries(one.body ?? {}).map(([path, value]) => `${path}: ${value}`));
    if (real.isNoOp === undefined) return { status, warnings, body };
    return { status, warnings, body, "no-op": both(({ isNoOp }) => [isNoOp ? "changes nothing" : "is a change"]) };
  }
  return {
    status,
    causes: both(({ causes = [] }) => causes.map(([field, reason]) => `${field}: ${reason}`)),
    wording: both(textsOf),
    message: both(({ message = "" }) => [message]),
    warnings,
  };
}

/** Without the structs, lists and diffs that a text may print, which show the server's internal Go types. */
export function textsOf({ causes = [], message = "" }: Outcome): string[] {
  const texts = causes.length > 0 ? causes.map(([field, , text]) => `${field}: ${text}`) : [message];
  return texts.map((text) => text.replace(/(?<= value: )(\{.*\}|\[\{.*\}\])(?=: |$)/, "{…}").replace(/\n@@ .*/s, ""));
}

function gist(outcome: Outcome): string {
  return `${outcome.status} ${outcome.status < 400 && outcome.status > 0 ? "" : textsOf(outcome)[0]}`.trim();
}

export function missingAndExtra(real: string[], ours: string[]): string[] {
  const only = (side: string, some: string[], others: string[]) =>
    [...new Set(some)].filter((item) => !others.includes(item)).map((item) => `${side} ${item}`);
  return [...only("real", real, ours), ...only("ours", ours, real)];
}
