import { clone, toError } from "@hookrig/manifests/internal";
import { applicationMembers } from "../collectors/application-members";
import type { ApplicationHookInput, HookFunc, HookInput } from "../contracts/hook";
import type { HookCall, HookOutcome, ValuesTarget } from "./hook";
import { LaterAnswers } from "./later-answers";
import { latestSnapshots } from "./latest-snapshots";
import { withLazyMembers } from "./lazy-members";
import { Lifetime, RunMetrics, RunPatches, RunValues } from "./run-collectors";

export type AnyHookInput = HookInput | ApplicationHookInput;
export type AnyHookFunc = HookFunc<HookInput> | HookFunc<ApplicationHookInput>;

/** One run of a TypeScript hook, in a rig as in production: builds the input, and collects what the handler asks for. */
export async function callHandler(handler: AnyHookFunc, call: HookCall): Promise<HookOutcome> {
  const { application, onRead } = call;
  const answers = call.strict ? new LaterAnswers(call.dc) : undefined;
  const dc = answers?.dc ?? call.dc;
  const lifetime = new Lifetime(answers !== undefined);
  const open = (target: ValuesTarget, name: string) =>
    new RunValues(call[target], name, lifetime, onRead && ((path) => onRead(target, path)));
  const values = open("values", "values");
  const settings = open("configValues", application ? "settings" : "configValues");
  const patches = new RunPatches(lifetime);
  const metrics = new RunMetrics(lifetime);

  const snapshots = call.snapshots ?? latestSnapshots(call);
  const common = withLazyMembers(
    { snapshots, values, metricsCollector: metrics, logger: call.logger },
    { signal: call.signal, bindingContexts: () => clone(call.contexts()) },
  );
  const members = { configValues: settings, patchCollector: patches, dc };
  const input: AnyHookInput = Object.assign(common, application ? applicationMembers(members, application) : members);

  let error: Error | undefined;
  try {
    // Whoever makes the call has tied the handler's type to `application`.
    await lifetime.span(() => (handler as HookFunc<AnyHookInput>)(input));
  } catch (thrown) {
    error = toError(thrown);
  }
  if (answers) {
    const rejection = await answers.linger();
    const lateWrite = lifetime.stopNoting();
    error ??= lateWrite ?? rejection;
  }
  const output = {
    values: values.getPatches(),
    configValues: settings.getPatches(),
    operations: patches.operations(),
    metrics: metrics.collectedMetrics(),
  };
  return { output, error };
}
