import { didYouMean, InputError, isObject } from "@hookrig/manifests/internal";
import { type MetricSeries, seriesAsSpelt } from "@hookrig/operator/internal";
import { isAsymmetric, mismatches } from "./compare";
import { runNote } from "./last-run";
import { receivedRig, refuseArguments } from "./received";
import { diff, listing, report, show } from "./report";
import type { Verdict } from "./types";

const USAGE = "toHaveMetric(name, labels?, value?) or toHaveMetric(name, value, labels?)";

export function toHaveMetric(received: unknown, ...args: unknown[]): Verdict {
  const rig = receivedRig("toHaveMetric", received, { needsRun: true });
  const { name, labels, value } = readArguments(args);
  const expected = { ...(labels !== undefined && { labels }), ...(value !== undefined && { value }) };
  const all = rig.metrics();
  const named = seriesAsSpelt(all, name, Object.keys(labels ?? {})).map((series) => ({
    series,
    found: mismatches(expected, series, "subset"),
  }));
  const matching = named.filter(({ found }) => found.length === 0);
  const pass = matching.length > 0;

  const message = () => {
    const wanted = [labels && `the labels ${show(labels)}`, value !== undefined && `the value ${show(value)}`];
    const details = wanted.filter(Boolean).join(" and ");
    const claim = `Expected ${pass ? "no" : "a"} series ${show(name)}${details && ` with ${details}`}`;
    const list = (heading: string, items: typeof named) => listing(heading, items, ({ series }) => line(series));
    if (pass) return report(list(`${claim}, but found:`, matching), runNote(rig));

    // A series with the right labels is nearer than one that only has the right value.
    const distance = ({ found }: (typeof named)[number]) => found.reduce((sum, { path }) => sum + path.length, 0);
    const [nearest] = named.sort((a, b) => distance(a) - distance(b));
    if (nearest)
      return report(`${claim}.`, diff(nearest.found), list("The series of that name are:", named), runNote(rig));
    const hint = didYouMean(name, new Set(all.map((series) => series.name)));
    const others = all.length > 0 ? listing("The series are:", all, line) : "There are no series at all.";
    return report(`${claim}, but none has that name.${hint}`, others, runNote(rig));
  };
  return { pass, message };
}

function readArguments(args: unknown[]): { name: string; labels: unknown; value: unknown } {
  const [name, first, second] = args;
  const [value, labels] = isValue(first) && typeof second !== "number" ? [first, second] : [second, first];
  const isWellFormed = (value === undefined || isValue(value)) && (labels === undefined || isObject(labels));
  if (typeof name !== "string" || name === "" || !isWellFormed || args.length > 3) refuseArguments(USAGE, args);
  for (const [key, label] of Object.entries(isObject(labels) && !isAsymmetric(labels) ? labels : {})) {
    if (typeof label === "string" || label === undefined || isAsymmetric(label)) continue;
    throw new InputError(`toHaveMetric: labels are strings, but ${show(key)} is ${show(label)}. Put it in quotes.`);
  }
  return { name, labels, value };
}

/** A matcher could stand for either argument. Those for objects, such as `expect.objectContaining`, say so. */
function isValue(argument: unknown): boolean {
  if (!isAsymmetric(argument)) return Number.isFinite(argument);
  return (argument as { getExpectedType?: () => string }).getExpectedType?.() !== "object";
}

function line({ name, labels, value }: MetricSeries): string {
  const pairs = Object.entries(labels).map(([key, label]) => `${key}=${JSON.stringify(label)}`);
  return `${name}{${pairs.join(",")}} ${value}`;
}
