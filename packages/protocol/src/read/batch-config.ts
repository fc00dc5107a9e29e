import { InputError, jsonValues } from "@hookrig/manifests/internal";
import { brief, goBool, goInt, goSlice, goString, goStringMap, goStruct, goUint } from "./go-decoders";

const strings = goSlice(goString);
const nameSelector = goStruct({ matchNames: strings });
const labelSelector = goStruct({
  matchLabels: goStringMap,
  matchExpressions: goSlice(goStruct({ key: goString, operator: goString, values: strings })),
});

const binding = goStruct({
  name: goString,
  apiVersion: goString,
  kind: goString,
  nameSelector,
  namespace: goStruct({ nameSelector, labelSelector }),
  labelSelector,
  fieldSelector: goStruct({
    matchExpressions: goSlice(goStruct({ field: goString, operator: goString, value: goString })),
  }),
  jqFilter: goString,
  executeHookOnEvent: goBool,
  executeHookOnSynchronization: goBool,
  waitForSynchronization: goBool,
  keepFullObjectsInMemory: goBool,
  allowFailure: goBool,
  resynchronizationPeriod: goString,
  includeSnapshotsFrom: strings,
  queue: goString,
});

const hook = goStruct({
  configVersion: goString,
  metadata: goStruct({ name: goString, path: goString }),
  onStartup: goUint,
  beforeHelm: goUint,
  afterHelm: goUint,
  beforeDeleteHelm: goUint,
  afterDeleteHelm: goUint,
  kubernetes: goSlice(binding),
  schedule: goSlice(goStruct({ name: goString, crontab: goString, queue: goString })),
  allowFailure: goBool,
  settings: goStruct({ executionMinInterval: goInt, executionBurst: goInt, enableSchedulesOnStartup: goBool }),
  logLevel: goString,
});

export type PrintedBinding = ReturnType<typeof binding>;

/** One hook of a batch as it was printed, less what the operator drops. */
export interface PrintedHook {
  fields: ReturnType<typeof hook>;
  warnings: string[];
}

export interface PrintedBatch {
  hooks: PrintedHook[];
  readiness?: PrintedHook;
}

const withWarnings = (value: Parameters<typeof hook>[0], path: string): PrintedHook => {
  const warnings: string[] = [];
  return { fields: hook(value, path, (message) => warnings.push(message)), warnings };
};
const hooks = goSlice(withWarnings);
const batch = goStruct({ version: goString, hooks, readiness: withWarnings, has_settings_check: goBool });

/** What a batch prints for `hook config`. If this throws, the operator does not take the file for a batch. */
export function readBatchConfig(output: string): PrintedBatch {
  const { value: first } = jsonValues(output).next();
  if (first === undefined) throw new InputError("it printed nothing.");
  const ignore = () => {};
  if (Array.isArray(first)) return { hooks: hooks(first, "hooks", ignore) };
  const { version, ...printed } = batch(first, "config", ignore);
  if (version === "v1") return { hooks: printed.hooks ?? [], readiness: printed.readiness };
  throw new InputError(
    `it must first print {"version":"v1","hooks":[…]}, but printed ${brief(first)}. Send logs to standard error.`,
  );
}

/** Whether the answer to `hook list` makes the operator take the file for a batch. */
export function listsHooks(output: string): boolean {
  return /Found [1-9]\d{0,3} items/.test(output);
}
