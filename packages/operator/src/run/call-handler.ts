import type { ApplicationHookInput, DependencyContainer, HookFunc, HookInput, Snapshots } from "@hookrig/core";
import {
  type HookOutput,
  inNamespace,
  Lifetime,
  RIG_CHANNEL,
  type RigChannel,
  RunMetrics,
  RunPatches,
  readOnly,
} from "@hookrig/core/internal";
import { toError } from "@hookrig/manifests/internal";
import { RunError } from "../run-error";
import type { ValuesTarget } from "../values/values-store";
import type { World } from "../world";
import { type MemberMakers, withLazyMembers } from "./lazy-members";
import { ObservedValues } from "./observed-values";

export type AnyHookFunc = HookFunc<HookInput> | HookFunc<ApplicationHookInput>;

export interface Call extends MemberMakers {
  snapshots: Snapshots;
  dc: DependencyContainer;
}

export interface Outcome {
  output: HookOutput;
  /** What the handler threw. */
  error: Error | undefined;
  /** An executable wrote a file that the operator cannot read. */
  refusal: RunError | undefined;
}

/** Builds the input, runs the handler, and gathers what it asked for. */
export async function callHandler(handler: AnyHookFunc, call: Call, world: World): Promise<Outcome> {
  const { application, operator } = world.plan;
  const documents = world.values.open();
  const lifetime = new Lifetime();
  const observed = (target: ValuesTarget, name: string) =>
    new ObservedValues(documents[target], name, lifetime, (path) => world.values.noteRead?.(target, path));
  const values = observed("values", "values");
  const settings = observed("configValues", application ? "settings" : "configValues");
  const patches = new RunPatches(lifetime);
  const metrics = new RunMetrics(lifetime);

  const delivered: HookOutput[] = [];
  let refusal: RunError | undefined;
  const channel: RigChannel = {
    operator,
    moduleName: world.moduleName,
    application,
    documents() {
      world.values.noteRead?.("values", undefined);
      world.values.noteRead?.("configValues", undefined);
      return documents;
    },
    kubeconfig: () => call.dc.getClientConfig(),
    deliver(output) {
      lifetime.check("patchCollector");
      delivered.push(output);
    },
    refuse(stage, message) {
      refusal ??= new RunError(stage, message);
    },
  };

  const { snapshots } = call;
  const input = withLazyMembers(
    { snapshots, values, metricsCollector: metrics, logger: world.logger, [RIG_CHANNEL]: channel },
    call,
  );
  const whole: HookInput | ApplicationHookInput = application
    ? Object.assign(input, {
        instance: { ...application },
        settings: readOnly(settings),
        patchCollector: inNamespace(patches, application.namespace),
        dc: {
          getHTTPClient: () => call.dc.getHTTPClient(),
          getRegistryClient: call.dc.getRegistryClient.bind(call.dc),
          getClock: () => call.dc.getClock(),
        },
      })
    : Object.assign(input, { configValues: settings, patchCollector: patches, dc: call.dc });

  let error: Error | undefined;
  try {
    // The rig's constructor ties the handler's type to the `application` option.
    await lifetime.span(() => (handler as HookFunc<HookInput | ApplicationHookInput>)(whole));
  } catch (thrown) {
    error = toError(thrown);
  }

  const collected = {
    values: values.getPatches(),
    configValues: settings.getPatches(),
    operations: patches.operations(),
    metrics: metrics.collectedMetrics(),
  };
  return { output: delivered.reduce(joinOutputs, collected), error, refusal };
}

function joinOutputs(first: HookOutput, second: HookOutput): HookOutput {
  return {
    values: first.values.concat(second.values),
    configValues: first.configValues.concat(second.configValues),
    operations: first.operations.concat(second.operations),
    metrics: first.metrics.concat(second.metrics),
  };
}
