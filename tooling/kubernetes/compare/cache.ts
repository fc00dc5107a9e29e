import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Outcome } from "./outcome";
import type { Sample } from "./samples";

/** To be raised when the same case comes to mean another request, or its answer is kept in another form. */
const FORM = 1;

/** The real server's answers for one sample: a file that is only appended to, so that several runs can share it. */
export class Answers {
  readonly known = new Map<string, Outcome>();
  readonly #file: string;

  constructor(cacheFolder: string, sample: Sample) {
    const folder = join(cacheFolder, `answers-${FORM}`);
    mkdirSync(folder, { recursive: true });
    this.#file = join(folder, `${sample.kind}-${sample.hash}.jsonl`);
  }

  /** Reads those that have these keys. */
  load(keys: string[]): this {
    const wanted = new Set(keys);
    // The text after the last line break is a line that is still being written.
    const lines = existsSync(this.#file) ? readFileSync(this.#file, "utf8").split("\n").slice(0, -1) : [];
    for (const line of lines) {
      const key = line.slice(0, line.indexOf(" "));
      if (wanted.has(key)) this.known.set(key, JSON.parse(line.slice(key.length)));
    }
    return this;
  }

  add(key: string, outcome: Outcome): void {
    this.known.set(key, outcome);
    appendFileSync(this.#file, `${key} ${JSON.stringify(outcome)}\n`);
  }
}
