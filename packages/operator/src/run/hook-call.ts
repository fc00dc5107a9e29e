import type { HookCall } from "@hookrig/core/internal";
import type { ModuleState } from "../module/state";
import type { RunInput } from "./run-input";

/** Starts a run: all that the module hands to the hook. */
export function hookCall(module: ModuleState, input: RunInput, signal: () => AbortSignal): HookCall {
  const { name: moduleName, folder: moduleDir, application, operator, mode, values: store, dc, logger } = module;
  const { values, configValues } = store.open();
  return {
    contexts: input.contexts,
    bindings: input.bindings,
    snapshots: input.snapshots,
    values,
    configValues,
    operator,
    moduleName,
    moduleDir,
    application,
    dc,
    endpoints: module.endpoints,
    logger,
    signal,
    strict: mode.pick({ lenient: false, strict: true }),
    onRead: store.noteRead?.bind(store),
  };
}
