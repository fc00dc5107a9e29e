import { HookExecutionConfig, RunError } from "@hookrig/framework";
import { InputError, parseValues } from "@hookrig/manifests/internal";
import { inputReader } from "../input-files";
import { EXIT, type Io } from "../io";
import { isInProcess, loadHook } from "../load-hook";
import { type StateFlags, seedFromFlags } from "../seed-from-flags";
import { printReport } from "./print-report";
import { reportOf } from "./report";
import { SharedProcess } from "./shared-process";

export interface RunFlags extends StateFlags {
  values?: string;
  configValues?: string;
  module?: string;
  hook?: string;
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

  const report = await withStdoutOnStderr(io, async () => {
    const { config, handler } = await loadHook(path, { hook: flags.hook });
    using shared = isInProcess({ config, handler }) ? new SharedProcess() : undefined;
    await using rig = new HookExecutionConfig(config, shared?.watch(handler) ?? handler, {
      initialValues: await readValues(flags.values),
      initialConfigValues: await readValues(flags.configValues),
      moduleDir: flags.module,
      strict: flags.strict,
      onDivergence: () => {},
    });
    await seedFromFlags(rig.cluster, flags, read);
    await rig.runHook().catch((error: unknown) => {
      if (!(error instanceof RunError)) throw error;
    });
    return reportOf(rig, await shared?.strayError());
  });

  if (flags.json) io.out(`${JSON.stringify(report, null, 2)}\n`);
  // Without a module, production's rules are a guess, so they are left to --json.
  else printReport(flags.module === undefined ? { ...report, divergences: [] } : report, io);
  return report.ok ? EXIT.ok : EXIT.failed;
}

/** Standard output is the report's, so what a hook prints by itself goes to standard error. */
async function withStdoutOnStderr<T>(io: Io, work: () => Promise<T>): Promise<T> {
  const { write } = process.stdout;
  process.stdout.write = (chunk: string | Uint8Array, ...rest: unknown[]) => {
    io.err(Buffer.from(chunk).toString());
    const done = rest.at(-1);
    if (typeof done === "function") process.nextTick(done);
    return true;
  };
  try {
    return await work();
  } finally {
    process.stdout.write = write;
  }
}
