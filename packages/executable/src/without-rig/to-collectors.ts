import type {
  HookInput,
  MetricOperation,
  MetricsCollector,
  PatchableValues,
  PatchCollector,
  RecordedPatch,
} from "@hookrig/core";
import type { HookOutput, RawValuesPatch } from "@hookrig/core/internal";
import { fromPointer, InputError } from "@hookrig/manifests/internal";

/** Makes what a hook's files ask for into calls of an input's collectors. */
export function toCollectors(output: HookOutput, input: HookInput): void {
  for (const patch of output.values) patchValues(input.values, patch);
  for (const patch of output.configValues) patchValues(input.configValues, patch);
  for (const operation of output.operations) recordOperation(input.patchCollector, operation);
  for (const metric of output.metrics) recordMetric(input.metricsCollector, metric);
}

function patchValues(values: PatchableValues, { op, path, value }: RawValuesPatch): void {
  const dotted = fromPointer(path)
    .map((key) => key.replace(/[^\p{L}\p{N}_-]/gu, "\\$&"))
    .join(".");
  if (op === "add") values.set(dotted, value);
  else if (op !== "remove")
    throw new InputError(`values patch ${op} ${path}: the operator takes only "add" and "remove".`);
  else if (values.exists(dotted)) values.remove(dotted);
  else
    throw new InputError(`values patch remove ${path}: the input has nothing there. Only a rig can judge this patch.`);
}

function recordOperation(collector: PatchCollector, operation: RecordedPatch): void {
  const { type, options, jqFilter = "" } = operation;
  const target = [operation.apiVersion, operation.kind, operation.namespace, operation.name] as const;
  const data = (operation.object ?? operation.patch) as object | string;
  const calls = {
    Create: () => collector.create(data),
    CreateIfNotExists: () => collector.createIfNotExists(data),
    CreateOrUpdate: () => collector.createOrUpdate(data),
    Delete: () => collector.delete(...target),
    DeleteInBackground: () => collector.deleteInBackground(...target),
    DeleteNonCascading: () => collector.deleteNonCascading(...target),
    JSONPatch: () => collector.patchWithJSON(data, ...target, options),
    MergePatch: () => collector.patchWithMerge(data, ...target, options),
    JQFilter: () => collector.patchWithJQ(jqFilter, ...target, options),
  };
  calls[type]();
}

function recordMetric(
  collector: MetricsCollector,
  { action, name, value, labels, group, buckets }: MetricOperation,
): void {
  if (action === "expire") collector.expire(group);
  else if (value === undefined) throw new InputError(`metric "${name}": ${action} needs a value.`);
  else if (action !== "observe") collector[action](name, value, labels, { group });
  else if (buckets) collector.observe(name, value, labels, { group, buckets });
  else throw new InputError(`metric "${name}": observe needs buckets.`);
}
