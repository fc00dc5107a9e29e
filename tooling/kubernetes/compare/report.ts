import { type Case, labelOf } from "./cases";
import { ASPECTS, type Aspect, missingAndExtra, textsOf, type Verdict } from "./judge";
import type { Outcome } from "./outcome";
import type { Sample } from "./samples";

export interface Result {
  sample: Sample;
  case: Case;
  real: Outcome;
  ours: Outcome;
  verdict: Verdict;
}

/** A printed Go struct or diff differs in many ways, of which few are worth reading. */
const MOST_MESSAGES = 3;
const REFUSED = "valid, but refused";
export const HEADINGS = [REFUSED, ...ASPECTS] as const;

/** Cases that seem to differ for one reason. */
export interface Finding {
  heading: (typeof HEADINGS)[number];
  /** Those of the first case. */
  lines: string[];
  results: [Result, ...Result[]];
}

const refusesValid = ({ real, ours }: Result) => real.status < 400 && ours.status >= 400;

export const crashedRealServer = ({ real }: Result) => real.status === 500 && real.message?.startsWith("stream error");

/** Each case counts under the worst aspect in which it differs. */
export function findingsIn(results: Result[]): Finding[] {
  const findings = new Map<string, Finding>();
  for (const result of results) {
    const aspect = ASPECTS.find((one) => result.verdict[one]?.length);
    if (!aspect) continue;
    const heading = refusesValid(result) ? REFUSED : aspect;
    const lines =
      aspect === "causes"
        ? missingAndExtra(textsOf(result.real), textsOf(result.ours))
        : (result.verdict[aspect] ?? []);
    const reasons = aspect === "message" ? textsOf(result.real) : lines;
    const likeness = `${heading} ${[...new Set(reasons.map(withoutValues))].slice(0, 2)}`;
    const known = findings.get(likeness);
    if (known) known.results.push(result);
    else findings.set(likeness, { heading, lines, results: [result] });
  }
  const rank = ({ heading }: Finding) => HEADINGS.indexOf(heading);
  return [...findings.values()].sort((a, b) => rank(a) - rank(b) || b.results.length - a.results.length);
}

function withoutValues(line: string): string {
  return line.replace(/"(?:[^"\\]|\\.)*"|\[[^\]]*\]|\{.*\}|(?<!^real |^ours |\d)-?\d+/g, "").slice(0, 140);
}

/** With `show`, every case and every line in full. */
export function printKind(kind: string, requests: number, findings: Finding[], show: boolean): string {
  const differing = findings.reduce((sum, { results }) => sum + results.length, 0);
  const cut = (line: string) => (show || line.length <= 260 ? line : `${line.slice(0, 260)}…`);
  const surplus = show ? [] : findings.filter(({ heading }) => heading === "message").slice(MOST_MESSAGES);
  const rest = surplus.length > 0 ? [`  message: ${surplus.length} more ways to differ, which --show prints`] : [];
  const blocks = findings
    .filter((finding) => !surplus.includes(finding))
    .flatMap(({ heading, lines, results }) => [
      ...(show ? results : [results[0]]).map(
        (one) => `  ${heading}${show ? "" : ` ×${results.length}`} | ${one.sample.id} ${labelOf(one.case)}`,
      ),
      ...(show ? lines : fromFirstDifference(lines).slice(0, 5)).map(
        (line) => `      ${cut(line.replaceAll("\n", "\\n"))}`,
      ),
    ]);
  return [`${kind}: ${differing} of ${requests} differ`, ...blocks, ...rest].join("\n");
}

/** Two long lines that start alike would look the same once they are cut. */
function fromFirstDifference(lines: string[]): string[] {
  const [real = "", ours = ""] = lines;
  if (lines.length !== 2) return lines;
  let same = "real ".length;
  while (same < real.length && real[same] === ours[same]) same++;
  return same < 180 ? lines : lines.map((line) => `${line.slice(0, 65)}…${line.slice(same - 50)}`);
}

export class Tally {
  requests = 0;
  #valid = 0;
  #validRefused = 0;
  #invalidAccepted = 0;
  #crashes = 0;
  readonly #aspects = new Map<Aspect, { agree: number; of: number }>(ASPECTS.map((one) => [one, { agree: 0, of: 0 }]));

  add(result: Result): void {
    this.requests++;
    if (result.real.status < 400) this.#valid++;
    else if (result.ours.status >= 200 && result.ours.status < 400) this.#invalidAccepted++;
    if (refusesValid(result)) this.#validRefused++;
    if (crashedRealServer(result)) this.#crashes++;
    for (const [aspect, count] of this.#aspects) {
      const lines = result.verdict[aspect];
      if (lines) count.of++;
      if (lines?.length === 0) count.agree++;
    }
  }

  /** As a Markdown table. */
  print(): string {
    const titles: Record<Aspect, string> = {
      status: "The same status code",
      causes: "Of refusals, the same fields and reasons",
      wording: "Of refusals, the same text for each cause",
      message: "Of refusals, the same whole message",
      warnings: "The same warnings",
      body: "Of accepted writes, the same changes to the object",
      "no-op": "Of rewrites, a new version just where the real one makes one",
    };
    const row = (title: string, part: number, whole: number) => `| ${title} | ${share(part, whole)} |`;
    return [
      "| | Requests |\n|---|---|",
      ...Array.from(this.#aspects, ([aspect, { agree, of }]) => row(titles[aspect], agree, of)),
      row("Valid, but refused", this.#validRefused, this.#valid),
      row("Invalid, but accepted", this.#invalidAccepted, this.requests - this.#valid),
      row("Counted above, though the real server crashed on them", this.#crashes, this.requests),
    ].join("\n");
  }
}

/** Rounded down, so that only all is 100%. */
export function share(part: number, whole: number): string {
  return `${part} of ${whole}${whole > 0 ? ` (${(Math.floor((part * 10_000) / whole) / 100).toFixed(2)}%)` : ""}`;
}
