import type { HookConfig, HookFunc, KubeObject } from "@hookrig/core";
import { emptyOutput, type HookOutput, RecordedOperation } from "@hookrig/core/internal";
import { InputError, toError } from "@hookrig/manifests/internal";
import type { Batch } from "../batch/check-batch";
import type { Answer } from "../process/exit";
import { moduleName } from "../process/logger";
import { redact } from "../process/redact";
import { execute } from "../run/execute";
import { type Run, runHandler } from "../run/run-handler";
import { type ModuleStatus, statusAfterProbe } from "./module-status";

const MODULE = { apiVersion: "deckhouse.io/v1alpha1", kind: "Module" };

/** In any other phase Deckhouse is still installing the module, and owns its status. */
const PROBED_PHASES = ["Reconciling", "Ready", "Error"];

export function readinessHookConfig(seconds: number): HookConfig {
  // A step in the seconds field starts over each minute, so it is even only if it divides 60.
  const crontab = 60 % seconds === 0 ? `*/${seconds} * * * * *` : `@every ${seconds}s`;
  return {
    metadata: { path: "common-hooks/readiness" },
    schedule: [{ name: `${moduleName()}-moduleReadinessSchedule`, crontab }],
  };
}

export function probeReadiness({ readiness, timeoutMs }: Batch): Promise<Answer> {
  if (!readiness) throw new InputError("there is no readiness probe. Give runHooks a `readiness`.");
  return execute("readiness", timeoutMs, (run) => probeAndReport(readiness.probeFunc, run));
}

async function probeAndReport(probe: HookFunc, run: Run): Promise<HookOutput> {
  const target = { ...MODULE, name: moduleName() };
  let output = emptyOutput();
  run.logger.info("check readiness");
  const { status = {} } = await run.dc.getK8sClient().get<KubeObject & { status?: ModuleStatus }>(target);
  if (!PROBED_PHASES.includes(status.phase ?? "")) {
    run.logger.debug("the module is not installed yet", { phase: status.phase });
    return output;
  }

  let problem: string | undefined;
  try {
    output = await runHandler({ config: {}, handler: probe }, run);
  } catch (error) {
    problem = redact(toError(error).message);
  }
  const patch = { status: statusAfterProbe(status, problem, run.dc.getClock().now()) };
  output.operations.push(
    new RecordedOperation({ type: "MergePatch", ...target, patch, options: { subresource: "/status" } }),
  );
  return output;
}
