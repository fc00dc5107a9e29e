import { getOwn } from "@hookrig/manifests/internal";
import type { MetricSeries } from "./metric-store";
import { scrapedName } from "./page-text";

/**
 * The series of a name, with the labels that a test names in its own spelling. A test may give a name as the hook
 * wrote it, or as it is scraped.
 */
export function seriesAsSpelt(all: MetricSeries[], name: string, labelNames: string[]): MetricSeries[] {
  const respell = (labels: MetricSeries["labels"], label: string) =>
    labelNames.find((wanted) => scrapedName(wanted) === scrapedName(label) && getOwn(labels, wanted) === undefined);
  const exact = all.filter((series) => series.name === name);
  const named = exact.length > 0 ? exact : all.filter((series) => scrapedName(series.name) === scrapedName(name));
  return named.map((series) => ({
    ...series,
    labels: Object.fromEntries(
      Object.entries(series.labels).map(([label, text]) => [respell(series.labels, label) ?? label, text]),
    ),
  }));
}
