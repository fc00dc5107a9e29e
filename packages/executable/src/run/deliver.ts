import type { RecordedPatch } from "@hookrig/core";
import type { RigChannel } from "@hookrig/core/internal";
import type { Warn } from "@hookrig/protocol/internal";
import type { AnyInput } from "./host";
import { Refusal, readRun } from "./run-files";

/** Hands the files of a successful run to the rig. */
export async function deliver(
  variables: Record<string, string>,
  channel: RigChannel,
  input: AnyInput,
  warn: Warn,
): Promise<void> {
  try {
    const { fatalUpdates, ...output } = readRun(variables, warn);
    for (const update of fatalUpdates) {
      const problem = `KUBERNETES_PATCH_PATH: CreateOrUpdate of ${update.kind} ${update.name} makes the operator panic once the object exists, because it holds an integer and the file is YAML. Write the file as JSON.`;
      if (await exists(update, input)) throw new Refusal("cluster", problem);
      warn(problem);
    }
    if (channel.application && output.configValues.splice(0).length > 0) {
      warn("CONFIG_VALUES_JSON_PATCH_PATH: an application's settings cannot be patched, so the file is ignored.");
    }
    channel.deliver(output);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    channel.refuse(error.stage, error.message);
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

async function exists({ apiVersion, kind, namespace, name }: RecordedPatch, input: AnyInput): Promise<boolean> {
  if (!("getK8sClient" in input.dc)) return false;
  try {
    await input.dc.getK8sClient().get({ apiVersion, kind, namespace: namespace || undefined, name });
    return true;
  } catch {
    // Whatever else is wrong with the operation, the rig says so when it applies it.
    return false;
  }
}
