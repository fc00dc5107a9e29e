import type { BindingContext, DependencyContainer, HookConfig, Logger, Snapshots } from "@hookrig/core";
import {
  batchSnapshotValues,
  bindingName,
  declaredSnapshots,
  type HookOutput,
  inNamespace,
  Lifetime,
  RunMetrics,
  RunPatches,
  RunValues,
  readOnly,
} from "@hookrig/core/internal";
import { clone, getOwn, InputError } from "@hookrig/manifests/internal";
import type { ApplicationHook, ModuleHook } from "../batch/options";
import type { InputFiles } from "./files";

export interface Run extends InputFiles {
  dc: DependencyContainer;
  logger: Logger;
  signal: AbortSignal;
}

/** Builds the input, runs the handler, and gathers what it asked for. */
export async function callHandler(hook: ModuleHook | ApplicationHook, run: Run): Promise<HookOutput> {
  const lifetime = new Lifetime();
  const values = new RunValues(run.values, "values", lifetime);
  const configValues = new RunValues(run.configValues, hook.application ? "settings" : "configValues", lifetime);
  const patches = new RunPatches(lifetime);
  const metrics = new RunMetrics(lifetime);
  let contexts: BindingContext[] | undefined;
  const common = {
    snapshots: latestSnapshots(hook.config, run.contexts),
    values,
    metricsCollector: metrics,
    logger: run.logger,
    signal: run.signal,
    get bindingContexts() {
      contexts ??= clone(run.contexts);
      return contexts;
    },
  };

  await lifetime.span(() => {
    if (!hook.application)
      return hook.handler(Object.assign(common, { configValues, patchCollector: patches, dc: run.dc }));
    const instance = applicationInstance();
    const { getHTTPClient, getRegistryClient, getClock } = run.dc;
    const dc = { getHTTPClient, getRegistryClient, getClock };
    const patchCollector = inNamespace(patches, instance.namespace);
    return hook.handler(Object.assign(common, { instance, settings: readOnly(configValues), patchCollector, dc }));
  });
  return {
    values: values.getPatches(),
    configValues: configValues.getPatches(),
    operations: patches.operations(),
    metrics: metrics.collectedMetrics(),
  };
}

/** Each context holds whole snapshots, so the last one counts. Joining them would repeat items. */
function latestSnapshots({ kubernetes = [] }: HookConfig, contexts: BindingContext[]): Snapshots {
  const itemsOf = (name: string) =>
    contexts.map(({ snapshots }) => getOwn(snapshots ?? {}, name)).findLast((items) => items !== undefined) ?? [];
  return declaredSnapshots(
    new Map(kubernetes.map(bindingName).map((name) => [name, batchSnapshotValues(itemsOf(name))])),
  );
}

function applicationInstance() {
  const { APPLICATION_NAME: name, APPLICATION_NAMESPACE: namespace } = process.env;
  if (name && namespace) return { name, namespace };
  throw new InputError(
    "this is an application hook, but APPLICATION_NAME or APPLICATION_NAMESPACE is empty, as it is for a module. In a module, remove `application: true`.",
  );
}
