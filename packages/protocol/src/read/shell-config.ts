import type { HookConfig, KubernetesConfig, NamespaceSelector, WatchEventName } from "@hookrig/core";
import { parseDocuments } from "@hookrig/core";
import {
  fieldSelector,
  flag,
  integer,
  labelSelector,
  listOf,
  nameSelector,
  namespaceSelector,
  oneOf,
  record,
  refuse,
  satisfying,
  someOf,
  text,
  WEBHOOK_SHAPES,
} from "@hookrig/core/internal";
import { InputError, isObject, parseDuration } from "@hookrig/manifests/internal";
import { brief, type Warn } from "./go-decoders";
import { lifecycleOf, OLD_VERSION } from "./printed-config";

interface ShellBinding extends Omit<KubernetesConfig, "namespaceSelector" | "executeHookOnEvents"> {
  namespace?: NamespaceSelector;
  executeHookOnEvent?: WatchEventName[];
  watchEvent?: WatchEventName[];
}

type ShellConfig = Pick<HookConfig, "schedule" | "settings" | keyof typeof WEBHOOK_SHAPES> &
  Parameters<typeof lifecycleOf>[0] & { kubernetes?: ShellBinding[] };

const events = listOf(oneOf("Added", "Modified", "Deleted"));
const anyBinding = { name: text, allowFailure: flag, includeSnapshotsFrom: someOf(text), group: text, queue: text };
const duration = satisfying('a duration such as "3s"', (value) => parseDuration(String(value)) !== undefined);

const binding = record(
  {
    ...anyBinding,
    apiVersion: text,
    kind: text,
    nameSelector,
    namespace: namespaceSelector,
    labelSelector,
    fieldSelector,
    jqFilter: text,
    executeHookOnEvent: events,
    watchEvent: events,
    executeHookOnSynchronization: flag,
    waitForSynchronization: flag,
    keepFullObjectsInMemory: flag,
    resynchronizationPeriod: text,
  },
  ["kind"],
);

const shape = record({
  configVersion: oneOf("v1"),
  onStartup: integer,
  beforeHelm: integer,
  afterHelm: integer,
  beforeDeleteHelm: integer,
  afterDeleteHelm: integer,
  beforeAll: integer,
  afterAll: integer,
  kubernetes: someOf(binding),
  schedule: someOf(record({ ...anyBinding, crontab: text }, ["crontab"])),
  ...WEBHOOK_SHAPES,
  settings: record({ executionMinInterval: duration, executionBurst: integer }, [
    "executionMinInterval",
    "executionBurst",
  ]),
});

/** What a shell hook prints for `--config`, in YAML or JSON. */
export function readShellConfig(output: string, warn: Warn): HookConfig {
  const [printed, second] = parseDocuments(output, { source: "its output" });
  if (printed === undefined) throw new InputError("it printed nothing. It must print its config, as YAML or JSON.");
  if (!isObject(printed)) throw new InputError(`it printed ${brief(printed)}, and not a config in YAML or JSON.`);
  if (second !== undefined) {
    if (/^\s*\{/.test(output)) throw new InputError("it printed more than the config. Send logs to standard error.");
    warn("the operator reads only the first YAML document of the config.");
  }
  if (printed.configVersion === undefined || printed.configVersion === "v0") refuse("config", OLD_VERSION);
  shape(printed, "config");
  if (Object.keys(printed).length < 2) refuse("config", "the operator wants a binding beside configVersion.");

  const config = printed as ShellConfig;
  const { kubernetes, schedule, settings } = config;
  const webhooks = Object.entries(printed).filter(([key]) => key in WEBHOOK_SHAPES);
  return {
    ...lifecycleOf(config),
    ...(kubernetes && { kubernetes: kubernetes.map(bindingOf) }),
    ...(schedule && { schedule }),
    ...Object.fromEntries(webhooks),
    ...(settings && { settings }),
  };
}

function bindingOf({
  namespace,
  watchEvent,
  executeHookOnEvent = watchEvent,
  ...same
}: ShellBinding): KubernetesConfig {
  return {
    ...same,
    ...(namespace && { namespaceSelector: namespace }),
    ...(executeHookOnEvent && { executeHookOnEvents: executeHookOnEvent }),
  };
}
