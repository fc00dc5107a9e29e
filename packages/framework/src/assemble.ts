import { type Clock, FakeClock } from "@hookrig/core";
import type { Hook } from "@hookrig/core/internal";
import { InputError, type Mounts, readMounts } from "@hookrig/manifests/internal";
import { INSIDER, type InsiderOptions, Module, readModule } from "@hookrig/operator/internal";
import { type RigDependencyContainer, rigDependencies } from "./dependencies";
import { type AnyRigOptions, checkOptions } from "./options";

export interface Parts {
  module: Module;
  dc: RigDependencyContainer;
}

/** The module that a rig's options describe, with dependencies that a test can set. */
export function assemble(hooks: Hook[], options: AnyRigOptions & { [INSIDER]?: InsiderOptions }): Parts {
  checkOptions(options);
  const { name, folder, crdFolder, sources } = readModule(options, mountsOf(options, hooks));
  const time: { clock: Clock } = { clock: options.clock ?? new FakeClock() };
  const dc = rigDependencies({
    time,
    client: () => module.state.account.client,
    kubeconfig: () => module.state.endpoints.kubeconfig(),
  });
  const module: Module = new Module(hooks, {
    name,
    folder,
    application: options.application && { ...options.application },
    strict: options.strict ?? false,
    sources,
    crds: [...(crdFolder ? [crdFolder] : []), ...(options.crds ?? [])],
    clock: { now: () => time.clock.now(), sleep: (ms) => time.clock.sleep(ms) },
    dc,
    jq: options.jq,
    onDivergence: options.onDivergence,
    serverDefaults: options.serverDefaults,
    systemObjects: options.systemObjects,
    serviceAccount: options.serviceAccount,
    onCaution: options[INSIDER]?.onCaution,
    omitsIdleBindings: options[INSIDER]?.omitsIdleBindings,
  });
  return { module, dc };
}

/** A schema's absolute `$ref` is a path of the hook's image. */
function mountsOf({ mounts }: AnyRigOptions, hooks: Hook[]): Mounts | undefined {
  const executable = hooks.find(({ style }) => style !== "typescript");
  if (mounts && executable)
    throw new InputError("options: give mounts to loadExecutable, so that the hook sees them as well as the schemas.");
  return mounts ? readMounts(mounts, "options") : hooks.find((hook) => hook.mounts)?.mounts;
}
