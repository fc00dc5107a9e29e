import type { MetricLabels } from "@hookrig/core";

/** A series as Prometheus prints it: `name{label="text"} value`. */
export function seriesLine(name: string, labels: MetricLabels, value: number | string): string {
  const pairs = Object.entries(labels).map(([label, text]) => `${label}=${JSON.stringify(text)}`);
  return `${name}{${pairs.join(",")}} ${value}`;
}
