import { warnOnce } from "@hookrig/manifests/internal";
import { RunError } from "../run-error";
import { DIFFERENCES, type DifferenceName, type DivergenceCode } from "./differences";

/** Something that production would have done otherwise in this run. */
export interface Divergence {
  code: DivergenceCode;
  message: string;
}

export function warnOfDivergence({ code, message }: Divergence): void {
  warnOnce(`production would differ (${code}): ${message}`);
}

const FACTS_SHOWN = 3;

/** The one place that knows whether a rig is strict. The rest of the code says what production does, and asks. */
export class Mode {
  readonly #strict: boolean;
  #noted = new Map<DifferenceName, Set<string>>();

  constructor(strict: boolean) {
    this.#strict = strict;
  }

  pick<T>(choices: { lenient: T; strict: T }): T {
    return this.#strict ? choices.strict : choices.lenient;
  }

  /** Production fails over this `fact`. A strict run does too; any other notes it and goes on. */
  refuse(name: DifferenceName, fact: string): void {
    if (this.follows(name, fact)) throw this.failure(name, fact);
  }

  /** Production acts otherwise on this `fact`. Says whether to do as it does, and notes the fact if not. */
  follows(name: DifferenceName, fact: string): boolean {
    if (!this.#strict) this.note(name, fact);
    return this.#strict;
  }

  note(name: DifferenceName, fact: string): void {
    this.#noted.set(name, (this.#noted.get(name) ?? new Set<string>()).add(fact));
  }

  failure(name: DifferenceName, fact: string): RunError {
    return new RunError(DIFFERENCES[name].stage, `${fact}\n${DIFFERENCES[name].advice}`);
  }

  /** Runs a step that production would never have reached, so that nothing in it is a divergence. */
  unnoted(step: () => void): void {
    const noted = this.#noted;
    this.#noted = new Map();
    try {
      step();
    } finally {
      this.#noted = noted;
    }
  }

  /** What was noted since the last call, one entry for each code. */
  takeDivergences(): Divergence[] {
    if (this.#noted.size === 0) return [];
    const paragraphs = new Map<DivergenceCode, string[]>();
    for (const [name, facts] of this.#noted) {
      const { code, advice } = DIFFERENCES[name];
      const lines = [...facts].slice(0, FACTS_SHOWN);
      if (facts.size > FACTS_SHOWN) lines.push(`and ${facts.size - FACTS_SHOWN} more`);
      paragraphs.set(code, [...(paragraphs.get(code) ?? []), ...lines, advice]);
    }
    this.#noted.clear();
    return [...paragraphs].map(([code, lines]) => ({ code, message: lines.join("\n") }));
  }
}
