import type { Json, JsonObject, ObjectRef } from "@hookrig/core";
import type { HookExecutionConfig, MetricSeries } from "@hookrig/framework";
import { moduleOf, seriesAsSpelt } from "@hookrig/operator/internal";
import { seriesLine } from "../../series-line";
import { at } from "../format/mistake";
import type { Expectation, ExpectedSeries, PartialObject, Place } from "../format/types";
import { diffOf, type Failure, valueDiff } from "./failure";
import { listObjects, readObject } from "./read-object";
import { absentPaths, subsetDifferences } from "./subset";

/** Compares values, settings, objects and metrics with how they stand now. */
export async function checkState(expected: Expectation, place: Place, rig: HookExecutionConfig): Promise<Failure[]> {
  const failures: Failure[][] = [];
  const { values, settings, objects = [], absent = [], metrics = [] } = expected;
  if (values) failures.push(compare("values", values, JSON.parse(rig.valuesJSON()), [...place, "values"]));
  if (settings)
    failures.push(compare("settings", settings, JSON.parse(rig.configValuesJSON()), [...place, "settings"]));
  for (const path of absentPaths(values)) moduleOf(rig).doubts.ofMissingValue("values", path);
  for (const path of absentPaths(settings)) moduleOf(rig).doubts.ofMissingValue("configValues", path);
  for (const [key, list, check] of [
    ["objects", objects, checkPresent],
    ["absent", absent, checkAbsent],
  ] as const) {
    for (const [index, object] of list.entries()) {
      const here = [...place, key, index];
      const { object: actual, failure } = await at(here, () => readObject(refOf(object), rig));
      const message = `${labelOf(object)} exists, but cannot be read in that version: ${failure}`;
      failures.push(failure ? [{ place: here, message, diff: [] }] : check(object, actual, here, rig));
    }
  }
  const series = rig.metrics();
  failures.push(metrics.flatMap((metric, index) => checkSeries(metric, series, [...place, "metrics", index])));
  return failures.flat();
}

export function refOf({ apiVersion, kind, metadata: { namespace, name } }: PartialObject): ObjectRef {
  return { apiVersion, kind, namespace, name };
}

function labelOf({ kind, metadata: { namespace, name } }: PartialObject): string {
  return `${kind} ${namespace ? `${namespace}/` : ""}${name}`;
}

function compare(subject: string, expected: JsonObject, actual: Json, place: Place): Failure[] {
  return subsetDifferences(expected, actual).map((difference) => ({
    place: [...place, ...difference.path],
    message: `${subject}: ${difference.path.join(".")} differs`,
    diff: valueDiff(difference.expected ?? undefined, difference.actual),
  }));
}

function checkPresent(
  expected: PartialObject,
  actual: JsonObject | undefined,
  place: Place,
  rig: HookExecutionConfig,
): Failure[] {
  // The kind has done its work in the lookup, where it may be spelt in other ways.
  const { kind, ...fields } = expected;
  if (actual) {
    moduleOf(rig).doubts.ofUnknownFields(expected);
    return compare(labelOf(expected), fields, actual, place);
  }
  const others = listObjects({ apiVersion: expected.apiVersion, kind }, rig)?.map(({ metadata: { namespace, name } }) =>
    labelOf({ kind, metadata: { name, ...(namespace && { namespace }) } }),
  );
  const diff = others ? diffOf([labelOf(expected)], others.length > 0 ? others : [`(no ${kind} at all)`]) : [];
  return [{ place, message: `${labelOf(expected)} does not exist`, diff }];
}

function checkAbsent(
  expected: PartialObject,
  actual: JsonObject | undefined,
  place: Place,
  rig: HookExecutionConfig,
): Failure[] {
  if (!actual) {
    moduleOf(rig).doubts.ofAbsence(labelOf(expected), expected.metadata.namespace);
    return [];
  }
  const { managedFields: _, ...metadata } = actual.metadata as JsonObject;
  const diff = valueDiff(undefined, { ...actual, metadata });
  return [{ place, message: `${labelOf(expected)} exists`, diff }];
}

function checkSeries(expected: ExpectedSeries, all: MetricSeries[], place: Place): Failure[] {
  const { name, labels = {}, value } = expected;
  const named = seriesAsSpelt(all, name, Object.keys(labels));
  const matching = named.filter((series) => Object.entries(labels).every(([key, text]) => series.labels[key] === text));
  const holds =
    value === null
      ? matching.length === 0
      : matching.length > 0 && matching.every((series) => series.value === (value ?? series.value));
  if (holds) return [];
  const shown = [matching, named, all].find((series) => series.length > 0)?.map(describeSeries) ?? ["(no metrics)"];
  return [{ place, message: `metric ${name} differs`, diff: diffOf([describeSeries(expected)], shown) }];
}

function describeSeries({ name, labels = {}, value }: ExpectedSeries): string {
  return seriesLine(name, labels, value === null ? "(absent)" : (value ?? "(any value)"));
}
