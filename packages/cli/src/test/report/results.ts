import type { Permission } from "@hookrig/operator/internal";

export interface Problem {
  /** Starts with the file and the line. */
  message: string;
  diff: string[];
}

export interface CaseResult {
  name: string;
  /** `broken` is a mistake in the test or its files, where `failed` is one in the hook. */
  status: "passed" | "failed" | "broken" | "skipped";
  milliseconds: number;
  problems: Problem[];
  warnings: string[];
  log: string[];
  /** What the operator and the hook asked of the cluster, and as whom. */
  permissions: Permission[];
  serviceAccount?: string | undefined;
}

export interface FileResult {
  source: string;
  cases: CaseResult[];
}

export function count(results: CaseResult[], status: CaseResult["status"]): number {
  return results.filter((result) => result.status === status).length;
}

export function problemLines({ message, diff }: Problem): string[] {
  const legend = diff.length > 0 ? " (- expected, + actual)" : "";
  return [...`${message}${legend}`.split("\n"), ...diff.map((line) => `  ${line}`)];
}
