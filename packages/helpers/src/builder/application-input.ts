import type { ApplicationHookInput, ApplicationInstance, HookInput } from "@hookrig/core";
import { applicationMembers } from "@hookrig/core/internal";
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
  return { ...common, ...applicationMembers({ configValues, patchCollector, dc }, instance) };
}
