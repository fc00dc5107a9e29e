import type { ApplicationInstance, DependencyContainer, Logger } from "@hookrig/core";
import { bindingName, callHandler, type HookOutput } from "@hookrig/core/internal";
import { InputError } from "@hookrig/manifests/internal";
import type { ApplicationHook, ModuleHook } from "../batch/options";
import { moduleName } from "../process/logger";
import type { InputFiles } from "./files";

export interface Run extends InputFiles {
  dc: DependencyContainer;
  logger: Logger;
  signal: AbortSignal;
}

/** Calls a hook with what the operator's files and variables say. Rejects with what its handler threw. */
export async function runHandler(hook: ModuleHook | ApplicationHook, run: Run): Promise<HookOutput> {
  const { output, error } = await callHandler(hook.handler.bind(hook), {
    ...run,
    contexts: () => run.contexts,
    bindings: (hook.config.kubernetes ?? []).map(bindingName),
    operator: "addon-operator",
    moduleName: moduleName(),
    application: hook.application ? applicationInstance() : undefined,
    signal: () => run.signal,
  });
  if (error) throw error;
  return output;
}

function applicationInstance(): ApplicationInstance {
  const { APPLICATION_NAME: name, APPLICATION_NAMESPACE: namespace } = process.env;
  if (name && namespace) return { name, namespace };
  throw new InputError(
    "this is an application hook, but APPLICATION_NAME or APPLICATION_NAMESPACE is empty, as it is for a module. In a module, remove `application: true`.",
  );
}
