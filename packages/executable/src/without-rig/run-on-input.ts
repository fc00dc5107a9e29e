import type { HookInput, JsonObject } from "@hookrig/core";
import { type AnyHookInput, bindingName, type Hook, type HookCall } from "@hookrig/core/internal";
import { InputError } from "@hookrig/manifests/internal";
import { withoutCluster } from "../process/no-cluster";
import { contextsFromSnapshots } from "./snapshot-contexts";
import { toCollectors } from "./to-collectors";

const NO_CLUSTER = "the hook's input has no cluster. Run the hook in a rig to give it one";

/** Stands in for the operator where no rig made the input, as with InputBuilder's. */
export async function runOnInput(hook: Hook, input: AnyHookInput): Promise<void> {
  if ("instance" in input) {
    throw new InputError(
      "An application's executable needs a rig: new HookExecutionConfig(config, handler, {application}).",
    );
  }
  // Such an input has a kubeconfig only if the test gave it one, and never a service account.
  const given = await (async () => input.dc.getClientConfig())().catch(() => undefined);
  const { output, refusal } = await withoutCluster(NO_CLUSTER, async (refuser) => {
    const kubeconfig = given ?? refuser.kubeconfig;
    const endpoints = { inCluster: async () => ({ ...refuser.pod(), kubeconfig }) };
    const outcome = await hook.run({ ...callOf(hook, input, kubeconfig), endpoints });
    if (outcome.error) throw outcome.error;
    return outcome;
  });
  if (refusal) throw new InputError(refusal.message);
  toCollectors(output, input);
}

function callOf(hook: Hook, input: HookInput, kubeconfig: string): HookCall {
  const { bindingContexts, snapshots, dc } = input;
  return {
    contexts: () => (bindingContexts.length > 0 ? bindingContexts : contextsFromSnapshots(snapshots, hook)),
    bindings: (hook.config.kubernetes ?? []).map(bindingName),
    values: input.values.getRaw<JsonObject>("@this") ?? {},
    configValues: input.configValues.getRaw<JsonObject>("@this") ?? {},
    operator: "addon-operator",
    moduleName: undefined,
    application: undefined,
    dc: { ...dc, getK8sClient: () => dc.getK8sClient(), getClientConfig: async () => kubeconfig },
    logger: input.logger,
    signal: () => input.signal,
  };
}
