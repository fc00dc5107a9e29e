interface Limit {
  most: number;
  name: string;
  unit: string;
  advice: string;
}

const ENDLESS_RECURSION = "look for a recursion that never ends";
const ENDLESS_GROWTH = "look for a value that never stops growing";

export const limits = {
  filterLength: { most: 1_000_000, name: "filter size", unit: "characters", advice: "pass data as the input" },
  filterDepth: { most: 1000, name: "filter depth", unit: "nested or chained expressions", advice: "split it up" },
  namesInScope: { most: 2000, name: "filter size", unit: "names in scope", advice: "split it up" },
  callDepth: { most: 500_000, name: "recursion depth", unit: "nested calls", advice: ENDLESS_RECURSION },
  tailCalls: { most: 2_000_000, name: "recursion depth", unit: "tail calls in a row", advice: ENDLESS_RECURSION },
  openGenerators: {
    most: 1_000_000,
    name: "recursion depth",
    unit: "unfinished generators",
    advice: ENDLESS_RECURSION,
  },
  valueDepth: { most: 1000, name: "value depth", unit: "levels of nesting", advice: ENDLESS_GROWTH },
  arrayLength: { most: 5_000_000, name: "array size", unit: "items", advice: ENDLESS_GROWTH },
  stringLength: { most: 50_000_000, name: "string size", unit: "characters", advice: ENDLESS_GROWTH },
  outputs: { most: 1_000_000, name: "output", unit: "outputs", advice: "look for a generator that never ends" },
  outputValues: { most: 20_000_000, name: "output", unit: "values in all", advice: ENDLESS_GROWTH },
  outputText: { most: 200_000_000, name: "output", unit: "characters in all", advice: ENDLESS_GROWTH },
  printedBytes: { most: 50_000_000, name: "output", unit: "bytes", advice: "look for a generator that never ends" },
  regexLength: { most: 100_000, name: "regular expression", unit: "characters", advice: "shorten the pattern" },
  regexWork: {
    most: 500_000_000,
    name: "regular expression",
    unit: "steps",
    advice: "shorten the pattern or the text",
  },
} satisfies Record<string, Limit>;

export function timeLimit(most: number): Limit {
  return { most, name: "time", unit: "ms", advice: "look for a loop that never ends, or raise timeoutMs" };
}

export function memoryLimit(bytes: number): Limit {
  return { most: Math.round(bytes / 2 ** 20), name: "memory", unit: "MiB", advice: ENDLESS_GROWTH };
}

export function limitText({ most, name, unit, advice }: Limit): string {
  const amount = Number.isInteger(most) ? String(most).replace(/\B(?=(\d{3})+$)/g, ",") : most;
  return `the filter passed jq's ${name} limit of ${amount} ${unit}: ${advice}`;
}

/** Ends the run: `try` cannot catch it. */
export class LimitPassed {
  constructor(readonly limit: Limit) {}
}

export function keepWithin(limit: Limit, amount: number): void {
  if (amount > limit.most) throw new LimitPassed(limit);
}

/** Expressions that are each within the depth limit can still add up, or start from a caller's deep stack. */
export function isStackOverflow(error: unknown): boolean {
  return (
    typeof error === "object" && error !== null && "message" in error && /call stack size/.test(`${error.message}`)
  );
}
