import type { ApplicationHookInput, ApplicationInstance, HookInput } from "@hookrig/core";
import { inNamespace, readOnly } from "@hookrig/core/internal";
import { InputError, isObject, refuseUnknownKeys } from "@hookrig/manifests/internal";

/** What an application's hook gets of the same parts. */
export function applicationInput(
  { configValues, patchCollector, dc, ...common }: Omit<HookInput, "signal">,
  instance: ApplicationInstance,
): Omit<ApplicationHookInput, "signal"> {
  if (isObject(instance)) refuseUnknownKeys(instance, ["name", "namespace"], "buildApplication");
  if (![instance?.name, instance?.namespace].every((text) => typeof text === "string" && text !== "")) {
    throw new InputError('buildApplication: give the instance, such as {name: "shop", namespace: "team-a"}.');
  }
  return {
    ...common,
    instance: { name: instance.name, namespace: instance.namespace },
    settings: readOnly(configValues),
    patchCollector: inNamespace(patchCollector, instance.namespace),
    dc: {
      getHTTPClient: () => dc.getHTTPClient(),
      getRegistryClient: (...repo) => dc.getRegistryClient(...repo),
      getClock: () => dc.getClock(),
    },
  };
}
