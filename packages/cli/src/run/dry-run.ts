import { HookExecutionConfig, type RigOptions, RunError } from "@hookrig/framework";
import { InputError, parseValues, printable } from "@hookrig/manifests/internal";
import { INSIDER, type InsiderOptions } from "@hookrig/operator/internal";
import { inputReader } from "../input-files";
import { EXIT, type Io } from "../io";
import { loadHook } from "../load-hook";
import { type StateFlags, seedFromFlags } from "../seed-from-flags";
import { withHookProcesses } from "../source-hook/pool";
import { printReport } from "./print-report";
import { reportOf } from "./report";

export interface RunFlags extends StateFlags {
  values?: string;
  configValues?: string;
  module?: string;
  hook?: string;
  mount?: Record<string, string>;
  inCluster?: boolean;
  platform?: RigOptions["platform"];
  serverDefaults?: boolean;
  systemObjects?: boolean;
  serviceAccount?: string;
  strict?: boolean;
  json?: boolean;
}

export async function dryRun(path: string, flags: RunFlags, io: Io): Promise<number> {
  if (path === "-") throw new InputError("The hook must be a file. Only the flags can read standard input.");
  const read = inputReader(io);
  const readValues = async (file: string | undefined) => {
    if (file === undefined) return undefined;
    const { bytes, source } = await read(file);
    return parseValues(bytes, source);
  };

  // Standard output is the report's, so what a hook prints by itself goes to standard error.
  const report = await withHookProcesses({ out: io.err, err: io.err }, async () => {
    const { config, handler } = await loadHook(path, {
      hook: flags.hook,
      mounts: flags.mount,
      inCluster: flags.inCluster,
    });
    const options = {
      initialValues: await readValues(flags.values),
      initialConfigValues: await readValues(flags.configValues),
      moduleDir: flags.module,
      strict: flags.strict,
      platform: flags.platform,
      serverDefaults: flags.serverDefaults,
      systemObjects: flags.systemObjects,
      serviceAccount: flags.serviceAccount,
      onDivergence: () => {},
      [INSIDER]: {
        onCaution: ({ message }) => io.err(`hookrig: ${printable(message)}\n`),
        omitsIdleBindings: flags.strict,
      } satisfies InsiderOptions,
    };
    await using rig = new HookExecutionConfig(config, handler, options);
    await seedFromFlags(rig.cluster, flags, read);
    await rig.runHook().catch((error: unknown) => {
      if (!(error instanceof RunError)) throw error;
    });
    return reportOf(rig);
  });

  if (flags.json) io.out(`${JSON.stringify(report, null, 2)}\n`);
  // Without a module, production's rules are a guess, so they are left to --json.
  else printReport(flags.module === undefined ? { ...report, divergences: [] } : report, io);
  return report.ok ? EXIT.ok : EXIT.failed;
}
