import { closingQuote } from "@hookrig/manifests/internal";

export interface KeyFault {
  problem: "duplicate" | "unknown";
  path: string;
}

interface Level {
  /** Absent for a list. */
  seen: Set<string> | undefined;
  at: string | number;
}

/** The repeated keys of well-formed JSON text, and among them in the text's order those of the `unknown` paths. */
export function keyFaults(text: string, unknown: ReadonlySet<string>, limit: number): KeyFault[] {
  const faults: KeyFault[] = [];
  const levels: Level[] = [];
  // Spelling out the path of every key would be slow in deep data.
  const deepest = Math.max(0, ...Array.from(unknown, (path) => path.split(/[.[]/).length));
  let expectsKey = false;
  for (let i = 0; i < text.length && faults.length < limit; i++) {
    const char = text[i];
    if (char === "{" || char === "[") {
      expectsKey = char === "{";
      levels.push({ seen: expectsKey ? new Set() : undefined, at: 0 });
    } else if (char === "}" || char === "]") {
      levels.pop();
    } else if (char === ",") {
      const level = levels.at(-1);
      expectsKey = level?.seen !== undefined;
      if (level && !expectsKey) level.at = Number(level.at) + 1;
    } else if (char === '"') {
      const start = i;
      i = closingQuote(text, start);
      const level = expectsKey ? levels.at(-1) : undefined;
      expectsKey = false;
      if (!level?.seen) continue;
      const key = readKey(text, start, i);
      level.at = key;
      const isUnknown = levels.length <= deepest && unknown.has(pathOf(levels));
      if (isUnknown !== level.seen.has(key))
        faults.push({ problem: isUnknown ? "unknown" : "duplicate", path: pathOf(levels) });
      level.seen.add(key);
    }
  }
  return faults;
}

function readKey(text: string, opening: number, closing: number): string {
  const raw = text.slice(opening + 1, closing);
  if (!raw.includes("\\")) return raw;
  try {
    return JSON.parse(`"${raw}"`);
  } catch {
    // YAML in flow style looks like JSON, and has more escapes.
    return raw;
  }
}

function pathOf(levels: readonly Level[]): string {
  return joinPath(levels.map((level) => level.at));
}

export function joinPath(steps: readonly (string | number)[]): string {
  return steps.map((step, i) => (typeof step === "number" ? `[${step}]` : i > 0 ? `.${step}` : step)).join("");
}
