import type { MetricLabels } from "@hookrig/core";
import { type Batch, byName, type MetricSeries, type Sample, sortedLabels } from "./series";

/** The default mode's series: as the hooks wrote them, with nothing dropped or renamed. */
export class WrittenSeries {
  readonly #series = new Map<string, MetricSeries>();
  readonly #keysByGroup = new Map<string, string[]>();

  apply({ groups, steps }: Batch): void {
    for (const group of groups) this.#expire(group);
    for (const step of steps) {
      if (typeof step === "string") this.#expire(step);
      else this.#add(step);
    }
  }

  /** Copies, sorted by name. */
  series(): MetricSeries[] {
    return [...this.#series.values()].map((series) => ({ ...series, labels: { ...series.labels } })).sort(byName);
  }

  #add(sample: Sample): void {
    const { type, value } = sample;
    const series = (suffix: string, extra?: MetricLabels) => this.#seriesOf(sample, suffix, extra);
    if (type === "gauge") series("").value = value;
    else if (type === "counter") series("").value += Math.trunc(value);
    else {
      for (const bound of new Set(sample.buckets))
        series("_bucket", { le: String(bound) }).value += Number(value <= bound);
      series("_bucket", { le: "+Inf" }).value += 1;
      series("_sum").value += value;
      series("_count").value += 1;
    }
  }

  #seriesOf({ name, type, labels, group }: Sample, suffix: string, extra: MetricLabels | undefined): MetricSeries {
    const sorted = sortedLabels({ ...labels, ...extra });
    const key = JSON.stringify([name + suffix, sorted]);
    const known = this.#series.get(key);
    if (known) return known;
    const series = { name: name + suffix, type, labels: Object.fromEntries(sorted), value: 0, group };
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
