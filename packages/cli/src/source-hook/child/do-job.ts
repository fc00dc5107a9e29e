import { setTimeout as sleep } from "node:timers/promises";
import { serialize } from "node:v8";
import {
  checkHookConfig,
  declaredSnapshots,
  type Hook,
  type HookCall,
  jsonLogger,
  Supervisor,
} from "@hookrig/core/internal";
import { InputError } from "@hookrig/manifests/internal";
import type { Description, JobResult, SentCall } from "../messages";
import { sendable } from "../sent-error";
import type { CompiledHook } from "./compiled-hook";
import type { Leftovers } from "./leftovers";
import type { Link } from "./link";
import { remoteDependencies } from "./remote-dependencies";
import { Sleeper } from "./sleeper";

/** Where production exits at once, this is how long the event loop gets to show that it is empty. */
const GLANCE_MS = 25;

interface Done {
  result: JobResult;
  /** Nothing of the hook's is under way. */
  isQuiet: boolean;
}

/** Loads the hook afresh, and runs or describes it, under production's supervisor. */
export async function doJob(
  compiled: CompiledHook,
  sent: SentCall | undefined,
  link: Link,
  leftovers: Leftovers,
): Promise<Done> {
  // It is disposed of with all other listeners, when the process is restored.
  const supervisor = new Supervisor();
  const result: JobResult = {};
  let hook: Hook | undefined;
  process.exit = () => {
    const exit = new InputError(
      hook
        ? "it called process.exit, which loses its output. Return, or throw, instead."
        : "it ended the process, with process.exit.",
    );
    supervisor.fail(exit);
    throw exit;
  };

  try {
    const loaded = await supervisor.watch("it never finished loading. Its module", () => compiled.load());
    hook = loaded;
    if (sent) {
      using sleeper = new Sleeper(sent.now, link, leftovers);
      supervisor.findsWork = () => sleeper.wake();
      const call = callOf(sent, link, remoteDependencies(link, sleeper.clock), loaded, result);
      const { error, ...outcome } = await supervisor.watch("it", () => loaded.run(call));
      sleeper.noteSettled();
      result.outcome = outcome;
      if (error) throw error;
      const isQuiet = await supervisor.linger();
      if (supervisor.failure) throw supervisor.failure;
      return { result, isQuiet };
    }
    result.description = describe(loaded);
  } catch (error) {
    result.error = sendable(error);
    result.isUnfinished = !hook && error === supervisor.failure;
  }
  supervisor.findsWork = undefined;
  let isQuiet = false;
  process.prependOnceListener("beforeExit", () => {
    isQuiet = true;
  });
  await supervisor.linger(sleep(GLANCE_MS, undefined, { ref: false }));
  return { result, isQuiet: isQuiet && !supervisor.failure };
}

function callOf(
  { contexts, snapshots, now, ...data }: SentCall,
  link: Link,
  dc: HookCall["dc"],
  hook: Hook,
  result: JobResult,
): HookCall {
  const reads: NonNullable<JobResult["reads"]> = [];
  result.reads = reads;
  return {
    ...data,
    // A handler has a process of its own here, so nothing needs to stand in for one.
    strict: data.strict && hook.style !== "typescript",
    contexts: () => contexts,
    snapshots: snapshots && declaredSnapshots(snapshots),
    dc,
    endpoints: { inCluster: () => link.ask({ ask: "inCluster" }) },
    logger: jsonLogger({ write: (line, level) => link.log(line, level) }),
    signal: () => link.aborter.signal,
    onRead: (...read) => reads.push(read),
  };
}

function describe({ style, config, mounts, name }: Hook): Description {
  try {
    serialize(config);
  } catch {
    // It holds a function or the like, of which the check knows the place.
    checkHookConfig(config, "config");
    return describe({ style, mounts, name, config: JSON.parse(JSON.stringify(config)) } as Hook);
  }
  const names = {
    "addon-operator": name("addon-operator"),
    "shell-operator": name("shell-operator"),
    global: name("addon-operator", "global"),
  };
  return { style, config, mounts, names };
}
