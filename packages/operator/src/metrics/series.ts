import type { MetricLabels } from "@hookrig/core";
import { compareBytes } from "@hookrig/manifests/internal";

/** One line of the operator's metrics page. A histogram has its `_bucket`, `_sum` and `_count` lines. */
export interface MetricSeries {
  name: string;
  type: "counter" | "gauge" | "histogram";
  labels: MetricLabels;
  value: number;
  group: string;
}

/** An operation that passed its checks, with the operator's defaults and labels filled in. */
export interface Sample extends MetricSeries {
  buckets: number[];
}

/** What one run does to the metrics: it empties the groups, then adds its steps in order. A string empties that group. */
export interface Batch {
  groups: Set<string>;
  steps: (Sample | string)[];
}

/** Hears of what the operator loses or alters of a metric, though the hook succeeds. */
export type Report = (metric: string, loss: string) => void;

export function sortedLabels(labels: MetricLabels): [string, string][] {
  return Object.entries(labels).sort(([a], [b]) => compareBytes(a, b));
}

export function byName(a: MetricSeries, b: MetricSeries): number {
  return compareBytes(a.name, b.name);
}

/** Prometheus takes an empty label for an absent one. */
export function identityOf(labels: MetricLabels): string {
  return JSON.stringify(sortedLabels(labels).filter(([, text]) => text !== ""));
}
