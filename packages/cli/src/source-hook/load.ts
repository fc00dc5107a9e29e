import { resolve } from "node:path";
import { copyOperation, emptyOutput, type HookCall, type HookOutcome, pairOf } from "@hookrig/core/internal";
import {
  type CallOptions,
  type ClusterAccess,
  clusterAccess,
  cureForTexts,
  ownerVariables,
  withoutCluster,
} from "@hookrig/executable/internal";
import { decodeText, InputError, readFileBytes } from "@hookrig/manifests/internal";
import { UnfinishedLoad } from "../io";
import { compile } from "./compile";
import { longSleep } from "./doubts/long-sleep";
import { refusedBuild } from "./doubts/refused-build";
import { unshippedFiles } from "./doubts/unshipped-files";
import { type Ending, HookProcess } from "./hook-process";
import type { Bundle } from "./messages";
import { currentPool } from "./pool";
import { revived } from "./sent-error";
import { ServedCall } from "./served-call";

interface Source extends CallOptions {
  label: string;
  bundle: Promise<Bundle>;
}

const NO_CLUSTER_YET = "there is no cluster while a hook's config is read. Make this request in the handler.";

/** A module's hook, of which each run starts as in a new process. */
export async function loadSourceHook(path: string, options: CallOptions): Promise<ReturnType<typeof pairOf>> {
  // Importing it would run it, with our own arguments.
  if (/^(?:await )?runHooks\(/m.test(decodeText(readFileBytes(path), path))) {
    throw new InputError(
      `${path} calls runHooks. Give the module of one hook, or the file that \`hookrig build\` makes of this one.`,
    );
  }
  const source = { ...options, label: path, bundle: compile(path) };
  // It compiles while the process starts, and is awaited then.
  source.bundle.catch(() => {});

  const ending = await withoutCluster(NO_CLUSTER_YET, ({ kubeconfig, pod }) =>
    inProcess(source, { kubeconfig, pod: source.inCluster ? pod() : undefined }),
  );
  if ("stopped" in ending) throw new UnfinishedLoad(`${path} cannot be loaded: it ${ending.stopped}`);
  const { description, error, isUnfinished } = ending;
  if (!description) {
    const Failure = isUnfinished ? UnfinishedLoad : InputError;
    const reason = error?.message.replace(/\nRequire stack:[\s\S]*/, "") ?? "";
    throw new Failure(`${path} cannot be loaded: ${withCure(reason, source)}`);
  }
  const { names, ...hook } = description;
  // A module that gives an executable's config and handler is never built.
  const refusals = hook.style === "typescript" ? await refusedBuild(await source.bundle) : undefined;
  return pairOf({
    ...hook,
    name: (operator, module) => names[module === "global" ? "global" : operator],
    run: (call) => run(source, call, refusals),
  });
}

async function run(source: Source, call: HookCall, refusals: string[] | undefined): Promise<HookOutcome> {
  const now = () => call.dc.getClock().now().getTime();
  const start = now();
  const ending = await inProcess(source, await clusterAccess(source, call), call);
  if ("stopped" in ending) {
    // No line of ours is the place of the failure.
    return { output: emptyOutput(), error: Object.assign(new InputError(`it ${ending.stopped}`), { stack: "" }) };
  }
  const { outcome = { output: emptyOutput() }, reads = [], fileReads = { places: [], paths: [] }, error } = ending;
  for (const [target, path] of reads) call.onRead?.(target, path);
  const output = { ...outcome.output, operations: outcome.output.operations.map(copyOperation) };
  const doubts = refusals && [
    ...refusals,
    ...unshippedFiles(fileReads, { bundle: await source.bundle, env: source.env, moduleDir: call.moduleDir }),
    ...longSleep(now() - start, source.timeoutMs),
  ];
  return {
    ...outcome,
    output,
    doubts,
    error: error && revived({ ...error, message: withCure(error.message, source) }),
  };
}

function withCure(message: string, source: Source): string {
  return message + cureForTexts([message], { ...source, path: resolve(source.label) });
}

async function inProcess(source: Source, cluster: ClusterAccess, call?: HookCall): Promise<Ending> {
  const pool = currentPool();
  let child = pool.idle;
  pool.idle = undefined;
  if (!child?.suits(source)) {
    await child?.end();
    child = await HookProcess.start({ options: source, cluster, output: pool.output });
  }
  try {
    using served = call && new ServedCall(call, child.send);
    const env = call ? ownerVariables(call) : {};
    const job = { bundle: await source.bundle, env, cwd: process.cwd(), call: served?.data() };
    const ending = await child.take(job, cluster, source.timeoutMs, (request) => served?.serve(request));
    if (child.isUsable) pool.idle ??= child;
    return ending;
  } finally {
    if (pool.idle !== child) await child.end();
  }
}
