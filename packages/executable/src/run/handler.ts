import type { HookFunc, Logger } from "@hookrig/core";
import type { Warn } from "@hookrig/protocol/internal";
import type { FoundHook } from "../discovery/found";
import { withoutCluster } from "../process/no-cluster";
import { describeFailure, invoke, type Program, succeeded } from "../process/program";
import { withScratch } from "../process/scratch";
import { deliver, warnOfLostPatches } from "./deliver";
import { forwardLog } from "./forward-log";
import { type AnyInput, hostOf } from "./host";
import { prepareRun } from "./run-files";

const NO_CLUSTER = "the hook's input has no cluster. Run the hook in a rig to give it one";
const NO_VALUES =
  "The rig has no module, so the hook runs under shell-operator, which gives it no values. For addon-operator, name the module.";

export function createHandler(program: Program, hook: FoundHook): HookFunc<AnyInput> {
  const warnedOfConfig = new WeakSet<Logger>();
  return async (input) => {
    const { logger, signal } = input;
    const warn: Warn = (message) => logger.named("hookrig").warn(message);
    const host = await hostOf(input, hook);
    const { channel } = host;
    const inOwnFolder = channel.operator === "shell-operator";
    if (!warnedOfConfig.has(logger)) {
      warnedOfConfig.add(logger);
      for (const message of hook.warnings) warn(message);
      if (inOwnFolder && Object.values(channel.documents()).some((values) => Object.keys(values).length > 0))
        warn(NO_VALUES);
    }

    const run = (kubeconfig: string) =>
      withScratch(async (scratch) => {
        signal.throwIfAborted();
        const variables = prepareRun(host, hook, scratch);
        const exit = await invoke(program, { args: hook.args, scratch, kubeconfig, inOwnFolder, variables, signal });
        forwardLog(exit, logger, program.env.LOG_LEVEL ?? process.env.LOG_LEVEL ?? "info", warn);
        if (succeeded(exit)) return deliver(variables, channel, input, warn);

        warnOfLostPatches(variables, warn);
        const hint = inOwnFolder && /VALUES(?:_JSON_PATCH)?_PATH/.test(exit.stderr) ? `\n${NO_VALUES}` : "";
        const message = `${[program.label, ...hook.args].join(" ")} ${describeFailure(exit, program)}${hint}`;
        const error = new Error(message, exit.stopped === "abort" ? { cause: signal.reason } : undefined);
        throw Object.assign(error, { exitCode: exit.code, signal: exit.signal, stderr: exit.stderr });
      });
    await (host.kubeconfig === undefined ? withoutCluster(NO_CLUSTER, run) : run(host.kubeconfig));
  };
}
