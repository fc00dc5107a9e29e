import type { RecordedPatch } from "@hookrig/core";
import { emptyOutput, type HookCall, type HookOutcome } from "@hookrig/core/internal";
import type { Warn } from "@hookrig/protocol/internal";
import { Refusal, readRun } from "./run-files";

/** What the files of a successful run ask for. */
export async function readOutcome(variables: Record<string, string>, call: HookCall, warn: Warn): Promise<HookOutcome> {
  try {
    const { fatalUpdates, admission, conversion, ...output } = readRun(variables, warn);
    for (const update of fatalUpdates) {
      const problem = `KUBERNETES_PATCH_PATH: CreateOrUpdate of ${update.kind} ${update.name} makes the operator panic once the object exists, because it holds an integer or an unquoted time, and the file is YAML. Write the file as JSON.`;
      if (await exists(update, call)) throw new Refusal("cluster", problem);
      warn(problem);
    }
    if (call.application && output.configValues.splice(0).length > 0) {
      warn("CONFIG_VALUES_JSON_PATCH_PATH: an application's settings cannot be patched, so the file is ignored.");
    }
    return { output, answer: { admission, conversion } };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { output: emptyOutput(), refusal: error };
  }
}

/** A failed run's files are never read, which defeats what `ignoreHookError` asks for. */
export function warnOfLostPatches(variables: Record<string, string>, warn: Warn): void {
  try {
    readRun(variables, (message) => message.includes("ignoreHookError") && warn(message));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

async function exists({ apiVersion, kind, namespace, name }: RecordedPatch, { dc }: HookCall): Promise<boolean> {
  try {
    await dc.getK8sClient().get({ apiVersion, kind, namespace: namespace || undefined, name });
    return true;
  } catch {
    // Whatever else is wrong with the operation, the rig says so when it applies it.
    return false;
  }
}
