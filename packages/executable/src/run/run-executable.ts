import type { Logger } from "@hookrig/core";
import { emptyOutput, type Hook, type HookCall, type HookOutcome } from "@hookrig/core/internal";
import { InputError, toError } from "@hookrig/manifests/internal";
import type { Warn } from "@hookrig/protocol/internal";
import type { FoundHook } from "../discovery/found";
import { globalFolderOf, whySkippedAsGlobal } from "../discovery/hooks-folder";
import { cureFor } from "../pod/cure";
import type { ClusterAccess } from "../process/no-cluster";
import { describeFailure, invoke, type Program, succeeded } from "../process/program";
import { withScratch } from "../process/scratch";
import type { Exit } from "../process/spawn";
import { forwardLog } from "./forward-log";
import { readOutcome, warnOfLostPatches } from "./read-outcome";
import { prepareRun } from "./run-files";

const NO_VALUES =
  "The rig has no module, so the hook runs under shell-operator, which gives it no values. For addon-operator, name the module.";

/** A hook of a file, behind the port. */
export function executableHook(program: Program, hook: FoundHook): Hook {
  const warnedOfConfig = new WeakSet<Logger>();
  return {
    style: hook.style,
    config: hook.config,
    mounts: program.mounts,
    name: hook.fullName,
    async run(call) {
      const warn: Warn = (message) => call.logger.named("hookrig").warn(message);
      const skipped = call.moduleName === "global" && whySkippedAsGlobal(program.path);
      const ignored = skipped && `${program.label}: the operator would ignore this file in silence: ${skipped}`;
      if (ignored && call.strict) throw new InputError(ignored);
      if (!warnedOfConfig.has(call.logger)) {
        if (ignored) warn(ignored);
        warnedOfConfig.add(call.logger);
        for (const message of hook.warnings) warn(message);
        const hasValues = Object.keys({ ...call.values, ...call.configValues }).length > 0;
        if (call.operator === "shell-operator" && hasValues) warn(NO_VALUES);
      }
      return runProcess(program, hook, call, warn).catch((error) => ({ output: emptyOutput(), error: toError(error) }));
    },
  };
}

async function runProcess(program: Program, hook: FoundHook, call: HookCall, warn: Warn): Promise<HookOutcome> {
  const cluster = await clusterAccess(program, call);
  const signal = call.signal();
  const inOwnFolder = call.operator === "shell-operator";
  return withScratch(async (scratch) => {
    signal.throwIfAborted();
    const variables = prepareRun(call, hook, scratch);
    const exit = await invoke(program, { args: hook.args, scratch, cluster, inOwnFolder, variables, signal });
    forwardLog(exit, call.logger, program.env.LOG_LEVEL ?? process.env.LOG_LEVEL ?? "info", warn);
    if (succeeded(exit)) return readOutcome(variables, call, warn);

    warnOfLostPatches(variables, warn);
    const hint = (inOwnFolder ? valuesCure(exit, program) : "") + cureFor([exit], program);
    const message = `${[program.label, ...hook.args].join(" ")} ${describeFailure(exit, program)}${hint}`;
    const error = new Error(message, exit.stopped === "abort" ? { cause: signal.reason } : undefined);
    throw Object.assign(error, { exitCode: exit.code, signal: exit.signal, stderr: exit.stderr });
  }, signal);
}

export async function clusterAccess(
  { inCluster, label }: Pick<Program, "inCluster" | "label">,
  { dc, endpoints }: HookCall,
): Promise<ClusterAccess> {
  if (!inCluster) return { kubeconfig: await dc.getClientConfig() };
  if (!endpoints) throw new InputError(`${label}: this rig is too old for inCluster. Update @hookrig/framework.`);
  const pod = await endpoints.inCluster();
  return { kubeconfig: pod.kubeconfig, pod };
}

/** For a hook that failed under shell-operator. */
function valuesCure({ stderr }: Exit, { path }: Program): string {
  if (!/VALUES(?:_JSON_PATCH)?_PATH/.test(stderr)) return "";
  if (!globalFolderOf(path)) return `\n${NO_VALUES}`;
  return `\n${NO_VALUES} It looks like a global hook: give their folder as moduleDir (--module global-hooks), or moduleName: "global".`;
}
