import type { MetricLabels, MetricOperation } from "@hookrig/core";
import { compareBytes } from "@hookrig/manifests/internal";
import { checkMetrics } from "./check-metrics";

/** One line of the operator's metrics page. A histogram has its `_bucket`, `_sum` and `_count` lines. */
export interface MetricSeries {
  name: string;
  type: "counter" | "gauge" | "histogram";
  labels: MetricLabels;
  value: number;
  group: string;
}

const TYPES = { add: "counter", set: "gauge", observe: "histogram" } as const;

/** The series that the runs of a module's hooks leave behind. */
export class MetricStore {
  readonly #moduleLabel: MetricLabels;
  readonly #series = new Map<string, MetricSeries>();
  readonly #keysByGroup = new Map<string, string[]>();

  constructor(moduleName: string | undefined) {
    this.#moduleLabel = moduleName === undefined ? {} : { module: moduleName };
  }

  /** Each group that the run names is emptied first, whichever hook filled it, so its counters start over. */
  apply(operations: readonly MetricOperation[], hook: string): void {
    checkMetrics(operations);
    for (const { group } of operations) this.#expire(group || hook);
    for (const operation of operations) {
      const { name, action, value = 0, buckets = [] } = operation;
      const group = operation.group || hook;
      if (action === "expire") {
        this.#expire(group);
        continue;
      }
      const series = (suffix: string, extra?: MetricLabels) =>
        this.#seriesOf(
          name + suffix,
          TYPES[action],
          { ...operation.labels, hook, ...this.#moduleLabel, ...extra },
          group,
        );
      if (action === "set") series("").value = value;
      // The operator's counters are integers.
      else if (action === "add") series("").value += Math.trunc(value);
      else {
        for (const bound of new Set(buckets)) series("_bucket", { le: String(bound) }).value += value <= bound ? 1 : 0;
        series("_bucket", { le: "+Inf" }).value += 1;
        series("_sum").value += value;
        series("_count").value += 1;
      }
    }
  }

  /** Copies, sorted by name. */
  series(): MetricSeries[] {
    const all = [...this.#series.values()].map((series) => ({ ...series, labels: { ...series.labels } }));
    return all.sort((a, b) => compareBytes(a.name, b.name));
  }

  #seriesOf(name: string, type: MetricSeries["type"], labels: MetricLabels, group: string): MetricSeries {
    const sorted = Object.entries(labels).sort(([a], [b]) => compareBytes(a, b));
    const key = JSON.stringify([name, sorted]);
    const known = this.#series.get(key);
    if (known) return known;
    const series = { name, type, labels: Object.fromEntries(sorted), value: 0, group };
    this.#series.set(key, series);
    const keys = this.#keysByGroup.get(group) ?? [];
    keys.push(key);
    this.#keysByGroup.set(group, keys);
    return series;
  }

  #expire(group: string): void {
    for (const key of this.#keysByGroup.get(group) ?? []) this.#series.delete(key);
    this.#keysByGroup.delete(group);
  }
}
