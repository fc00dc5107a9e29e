import { inspect } from "node:util";
import type { Difference } from "../arguments/compare";
import { differences, type ExpectedCall, isAsync, type Method } from "./method";
import type { MockCall } from "./types";

const MOST_DIFFERENCES = 5;

export function describeCall({ mock, method, args }: MockCall): string {
  return `${mock}.${method}(${args.map(show).join(", ")})`;
}

export function describeUnmet(expected: ExpectedCall): string {
  const { method, calls, times, args } = expected;
  const wanted = times === undefined ? "at least once" : count(times);
  const text = `Missing call: ${describe(expected)}\n  It was expected ${wanted}, and called ${count(calls)}.`;
  const earlier = method.expectations.slice(0, method.expectations.indexOf(expected));
  const greedy = earlier.find(
    (other) => other.times === undefined && other.calls > 0 && (args ? covers(other, args) : !other.args),
  );
  if (!greedy || expected.turn !== undefined) return text;
  return `${text}\n  The earlier ${describe(greedy)} takes such calls. Give that one times(n), or set it later.`;
}

export function explainMismatch(method: Method, args: unknown[]): string {
  let nearest: { expected: ExpectedCall; found: Difference[]; distance: number } | undefined;
  for (const expected of method.expectations) {
    const found = differences(expected, args);
    const distance = found.reduce((sum, difference) => sum + weigh(difference), 0);
    if (!nearest || distance < nearest.distance) nearest = { expected, found, distance };
  }
  if (!nearest) return `${method.mock}.${method.name} has no expectation. Set one through ${method.name}Mock.`;
  const lines = nearest.found.slice(0, MOST_DIFFERENCES).map(describeDifference);
  if (nearest.found.length > lines.length) lines.push(`  and ${nearest.found.length - lines.length} more`);
  return [`Nearest expectation: ${describe(nearest.expected)}`, ...lines].join("\n");
}

export function explainSurplus(expected: ExpectedCall): string {
  if (expected.times === 0) return `${describe(expected)} was expected never to be called: times(0).`;
  return `${describe(expected)} was expected ${count(expected.calls)}, and this call is one too many.`;
}

export function explainOrder(expected: ExpectedCall, obstacle: ExpectedCall): string {
  const isEarly = (obstacle.turn ?? 0) < (expected.turn ?? 0);
  return `It is out of order: it was expected ${isEarly ? "after" : "before"} ${describe(obstacle)}.`;
}

export function explainNoAnswer(method: Method): string {
  const answer = isAsync(method) ? "thenResolve" : "thenReturn";
  return `Its expectation has no answer, and the method must give one. Add ${answer}(…).`;
}

function covers(expected: ExpectedCall, args: readonly unknown[]): boolean {
  return expected.args !== undefined && differences(expected, args).length === 0;
}

function describe({ method, args }: ExpectedCall): string {
  if (!args) return `${method.mock}.${method.name}(any arguments)`;
  return describeCall({ mock: method.mock, method: method.name, args: [...args] });
}

function describeDifference({ path: [index, ...keys], expected, actual, failure }: Difference): string {
  const place = `argument ${Number(index) + 1}${keys.length > 0 ? ` at ${keys.slice(0, 20).join(".")}` : ""}`;
  return `  ${place}: expected ${show(expected)}, got ${show(actual)}${failure ? ` (${failure})` : ""}`;
}

/** The first argument names what a call is about, so it counts most; texts that start alike count less. */
function weigh({ path, expected, actual }: Difference): number {
  let shared = 0;
  if (typeof expected === "string" && typeof actual === "string") {
    while (shared < expected.length && expected[shared] === actual[shared]) shared++;
    shared /= Math.max(expected.length, actual.length);
  }
  return ((path[0] === 0 ? 2 : 1) * (1 - shared / 2)) / path.length;
}

function count(times: number): string {
  return times === 1 ? "once" : `${times} times`;
}

function show(value: unknown): string {
  if (typeof value === "string" && value.length <= 1000) return JSON.stringify(value);
  return inspect(value, { depth: 8, compact: true, breakLength: Infinity, maxArrayLength: 20, maxStringLength: 1000 });
}
