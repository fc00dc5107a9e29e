import type { FieldSelector, HookConfig, KubernetesConfig, LabelSelector, NameSelector } from "@hookrig/core";
import { refuse } from "@hookrig/core/internal";
import { toJson } from "@hookrig/manifests/internal";
import type { PrintedBinding, PrintedHook } from "./batch-config";
import type { Warn } from "./go-decoders";
import { lifecycleOf, OLD_VERSION } from "./printed-config";

/** One hook of a batch as addon-operator understands it. Its selectors are yet to be checked. */
export function readBatchHook({ fields }: PrintedHook, path: string, warn: Warn): HookConfig {
  const { configVersion, metadata, kubernetes, schedule, settings } = fields;
  if (configVersion === "v0") refuse(path, OLD_VERSION);
  if (configVersion !== "v1") warn(`${path}: without "configVersion": "v1", every binding context is {}.`);
  if (fields.allowFailure)
    warn(`${path}: the operator ignores allowFailure on a hook. Set it on a kubernetes binding.`);
  const config: HookConfig = {
    metadata,
    ...lifecycleOf(fields),
    kubernetes: kubernetes?.map(bindingOf),
    schedule: schedule?.map(({ crontab = "", ...same }) => ({ ...same, crontab })),
    settings: settings && {
      executionMinInterval: `${settings.executionMinInterval ?? 0}ns`,
      executionBurst: settings.executionBurst ?? 0,
    },
  };
  return toJson(config, path) as HookConfig;
}

function bindingOf({ namespace, executeHookOnEvent, ...printed }: PrintedBinding): KubernetesConfig {
  const namespaceSelector = {
    nameSelector: names(namespace?.nameSelector),
    labelSelector: labels(namespace?.labelSelector),
  };
  const fields = printed.fieldSelector?.matchExpressions?.map((expression) => ({ value: "", ...expression }));
  return {
    ...printed,
    kind: printed.kind ?? "",
    nameSelector: names(printed.nameSelector),
    namespaceSelector:
      namespaceSelector.nameSelector || namespaceSelector.labelSelector ? namespaceSelector : undefined,
    labelSelector: labels(printed.labelSelector),
    fieldSelector: fields && ({ matchExpressions: fields } as FieldSelector),
    executeHookOnEvents: executeHookOnEvent,
    keepFullObjectsInMemory: printed.keepFullObjectsInMemory ?? false,
    resynchronizationPeriod: printed.resynchronizationPeriod || undefined,
  };
}

// Go prints an empty selector as {} or with nulls, and the operator takes either for "all".
function names(printed: PrintedBinding["nameSelector"]): NameSelector | undefined {
  return printed && { matchNames: printed.matchNames ?? [] };
}

function labels(printed: PrintedBinding["labelSelector"]): LabelSelector | undefined {
  return printed && ((Object.keys(printed).length > 0 ? printed : { matchLabels: {} }) as LabelSelector);
}
