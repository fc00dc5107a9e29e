import type { ApplicationHookInput, BindingContext, HookInput } from "@hookrig/core";
import { channelOf, type RigChannel } from "@hookrig/core/internal";
import type { FoundHook } from "../discovery/found";
import { collectorChannel } from "./collector-channel";
import { contextsFromSnapshots } from "./snapshot-contexts";

export type AnyInput = HookInput | ApplicationHookInput;

/** What stands in for the operator in one run. */
export interface Host {
  channel: RigChannel;
  contexts: BindingContext[];
  kubeconfig: string | undefined;
}

export async function hostOf(input: AnyInput, hook: FoundHook): Promise<Host> {
  const channel = channelOf(input);
  if (channel) return { channel, contexts: input.bindingContexts, kubeconfig: await channel.kubeconfig?.() };
  const kubeconfig = async () => ("getClientConfig" in input.dc ? input.dc.getClientConfig() : undefined);
  return {
    channel: collectorChannel(input),
    contexts: input.bindingContexts.length > 0 ? input.bindingContexts : contextsFromSnapshots(input.snapshots, hook),
    // Such an input has a cluster only if the test gave it one.
    kubeconfig: await kubeconfig().catch(() => undefined),
  };
}
