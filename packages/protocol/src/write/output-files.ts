import type { Json, MetricOperation, RecordedPatch } from "@hookrig/core";
import type { HookOutput } from "@hookrig/core/internal";
import { isWholeStep } from "../first-step";

/** The text of each file that a hook writes, by the variable that names it. */
export function formatOutputFiles({ values, configValues, operations, metrics }: HookOutput): Record<string, string> {
  return {
    VALUES_JSON_PATCH_PATH: values.length > 0 ? jsonLines([values]) : "",
    CONFIG_VALUES_JSON_PATCH_PATH: configValues.length > 0 ? jsonLines([configValues]) : "",
    KUBERNETES_PATCH_PATH: jsonLines(operations.map(objectOperation)),
    METRICS_PATH: jsonLines(metrics.map(metricOperation)),
  };
}

function jsonLines(documents: object[]): string {
  return documents.map((document) => `${JSON.stringify(document)}\n`).join("");
}

function metricOperation(operation: MetricOperation): object {
  return { ...operation, group: operation.group || undefined };
}

function objectOperation(recorded: RecordedPatch): object {
  const { type, object, apiVersion, kind, namespace, name, jqFilter, mergePatch, jsonPatch, options } = recorded;
  if (object) return { operation: type, object };
  return {
    operation: type === "JQFilter" ? "JQPatch" : type,
    apiVersion,
    kind,
    namespace,
    name,
    jqFilter,
    mergePatch,
    jsonPatch: Array.isArray(jsonPatch) && !passesAsList(jsonPatch) ? yamlSafeJson(jsonPatch) : jsonPatch,
    ...options,
  };
}

/** Any other patch is written as text, which the operator does not hold to its schema. */
function passesAsList([first]: Json[]): boolean {
  return isWholeStep(first) && first.value !== null;
}

/** The operator reads such text as YAML, which refuses or folds a few characters that JSON leaves bare. */
function yamlSafeJson(value: Json): string {
  return JSON.stringify(value).replace(
    /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
