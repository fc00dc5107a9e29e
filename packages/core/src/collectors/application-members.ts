import type { ApplicationHookInput, ApplicationInstance, HookInput } from "../contracts/hook";
import { inNamespace } from "./namespaced-patch-collector";
import { readOnly } from "./read-only-values";

/** What an application's hook gets in place of a module's settings, patch collector and dependencies. */
export function applicationMembers(
  { configValues, patchCollector, dc }: Pick<HookInput, "configValues" | "patchCollector" | "dc">,
  { name, namespace }: ApplicationInstance,
): Pick<ApplicationHookInput, "instance" | "settings" | "patchCollector" | "dc"> {
  return {
    instance: { name, namespace },
    settings: readOnly(configValues),
    patchCollector: inNamespace(patchCollector, namespace),
    dc: {
      getHTTPClient: () => dc.getHTTPClient(),
      getRegistryClient: (...repo) => dc.getRegistryClient(...repo),
      getClock: () => dc.getClock(),
    },
  };
}
