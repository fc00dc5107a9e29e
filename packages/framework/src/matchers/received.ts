import { InputError, isObject } from "@hookrig/manifests/internal";
import { moduleOf } from "@hookrig/operator/internal";
import { HookExecutionConfig } from "../hook-execution-config";
import { show } from "./report";

// A matcher throws on misuse: a plain failure would be turned into a pass by `.not`.

export function receivedRig(
  matcher: string,
  received: unknown,
  { needsRun }: { needsRun: boolean },
): HookExecutionConfig {
  if (!(received instanceof HookExecutionConfig)) {
    const isPromise = isObject(received) && typeof received.then === "function";
    const cure = isPromise ? "Await the run, then write" : "Write";
    throw new InputError(
      `${matcher} takes a rig, a HookExecutionConfig, but got ${isPromise ? "a promise" : show(received)}. ${cure} expect(rig).${matcher}(…).`,
    );
  }
  // Both throw while a run is in flight, and the first also before any run.
  if (needsRun) received.snapshots();
  else received.logger();
  const { doubts } = moduleOf(received);
  doubts.beforeVerdict();
  doubts.afterCheck();
  return received;
}

export function refuseArguments(usage: string, args: unknown[]): never {
  throw new InputError(`Write ${usage}. The arguments were (${args.map(show).join(", ")}).`);
}
