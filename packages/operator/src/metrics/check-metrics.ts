import type { MetricOperation } from "@hookrig/core";
import { RunError } from "../run-error";

/** One bad operation fails the run, and none is applied. */
export function checkMetrics(operations: readonly MetricOperation[]): void {
  const problems = operations.flatMap((operation, index) => {
    const problem = problemOf(operation);
    return problem
      ? `metric ${operation.name ? JSON.stringify(operation.name) : `operation ${index + 1}`}: ${problem}`
      : [];
  });
  if (problems.length === 0) return;
  throw new RunError(
    "metrics",
    `${problems.join("\n")}\nThe operator would fail the hook and apply none of its metrics.`,
  );
}

function problemOf({ name, action, value, labels, buckets }: MetricOperation): string | undefined {
  const [label] = Object.entries(labels).find(([, text]) => text !== null && typeof text !== "string") ?? [];
  if (label !== undefined) return `the label ${label} must be a string, not ${JSON.stringify(labels[label])}`;
  if (action === "expire") return undefined;
  if (name === "") return `${action} needs a name`;
  if (typeof value !== "number") return `${action} needs a number as its value`;
  if (action === "observe" && !(Array.isArray(buckets) && buckets.every(isBound))) {
    return "observe needs buckets, a list of numbers";
  }
  return undefined;
}

function isBound(bound: unknown): boolean {
  return bound === null || typeof bound === "number";
}
