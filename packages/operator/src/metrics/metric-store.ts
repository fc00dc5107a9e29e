import type { MetricLabels, MetricOperation } from "@hookrig/core";
import type { Cautions } from "../mode/cautions";
import type { Mode } from "../mode/mode";
import { batchOf } from "./batch";
import { checkMetrics } from "./check-metrics";
import { Registry } from "./registry";
import { identityOf, type MetricSeries, type Report } from "./series";
import { WrittenSeries } from "./written-series";

export type { MetricSeries };

interface Voices {
  mode: Mode;
  cautions: Cautions;
}

/** The series that the runs of a module's hooks leave behind. */
export class MetricStore {
  readonly #moduleLabel: MetricLabels;
  // Both are made on first use, since most rigs never see a metric.
  #registry: Registry | undefined;
  #written: WrittenSeries | undefined;

  constructor(moduleName: string | undefined) {
    this.#moduleLabel = moduleName === undefined || moduleName === "global" ? {} : { module: moduleName };
  }

  /** Each group that the run names is emptied first, whichever hook filled it, so its counters start over. */
  apply(operations: readonly MetricOperation[], hook: string, { mode, cautions }: Voices): void {
    checkMetrics(operations);
    const losses = new Set<string>();
    const report: Report = (metric, loss) => losses.add(`metric ${JSON.stringify(metric)}: ${loss}`);
    const batch = batchOf(operations, { hook, ...this.#moduleLabel }, report);
    this.#registry ??= new Registry();
    this.#registry.apply(batch, report);
    if (mode.pick({ lenient: true, strict: false })) this.#written ??= new WrittenSeries();
    this.#written?.apply(batch);

    const departs = losses.size > 0 && this.#written && pageOf(this.#written) !== pageOf(this.#registry);
    for (const loss of losses) {
      if (departs) mode.note("alteredMetric", loss);
      else cautions.warn(loss);
    }
  }

  /** Refuses a state in which the operator could not serve its page. */
  checkPage(mode: Mode): void {
    const outages = this.#registry?.outages() ?? [];
    if (outages.length > 0) mode.refuse("brokenMetricsPage", outages.join("\n"));
  }

  /** Copies, sorted by name. */
  series(): MetricSeries[] {
    return (this.#written ?? this.#registry)?.series() ?? [];
  }
}

function pageOf(source: Registry | WrittenSeries): string {
  const lines = source.series().map(({ name, type, labels, value }) => `${type} ${name}${identityOf(labels)} ${value}`);
  return lines.sort().join("\n");
}
