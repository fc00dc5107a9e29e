import type { MetricLabels, MetricOperation } from "@hookrig/core";
import type { Batch, Report } from "./series";

const TYPES = { add: "counter", set: "gauge", observe: "histogram" } as const;

/** Checked operations, as the operator's storage gets them. The `hook` label is also the default group. */
export function batchOf(operations: readonly MetricOperation[], forced: { hook: string }, report: Report): Batch {
  const groups = new Set<string>();
  const steps = operations.map(({ name, action, value = 0, labels, buckets, group: given }) => {
    const group = given || forced.hook;
    groups.add(group);
    if (action === "expire") return group;
    const bounds = action === "observe" && buckets ? buckets : [];
    // Go decodes a null as the zero of its type.
    if (bounds.some((bound) => bound === null)) report(name, "the operator reads a null bucket as 0.");
    return {
      name,
      type: TYPES[action],
      labels: labelsOf(name, labels, forced, report),
      value,
      group,
      buckets: bounds.map((bound) => bound ?? 0),
    };
  });
  return { groups, steps };
}

function labelsOf(metric: string, own: MetricLabels, forced: MetricLabels, report: Report): MetricLabels {
  const labels = { ...own, ...forced };
  for (const [label, text] of Object.entries(own)) {
    if (labels[label] === null) {
      labels[label] = "";
      report(metric, `the label ${label} is null, which the operator reads as "". Give a string, or leave it out.`);
    } else if (labels[label] !== text) {
      report(metric, `the operator overwrites the label ${label} with its own. Give yours another name.`);
    }
  }
  return labels;
}
