import { formatBatchHook } from "@hookrig/protocol/internal";
import type { Batch } from "../batch/check-batch";
import type { Answer } from "../process/exit";
import { readinessHookConfig } from "./ready";

export function listHooks({ hooks }: Batch): Promise<Answer> {
  // The operator looks for "items" even after 1.
  return print([`Found ${hooks.length} items:`, ...hooks.map(({ name }, index) => `${index} - ${name}`)].join("\n"));
}

export function printConfig({ hooks, readiness, settingsCheck }: Batch): Promise<Answer> {
  return print(
    JSON.stringify({
      version: "v1",
      hooks: hooks.map(({ name, config }) => formatBatchHook(name, config)),
      readiness: readiness && formatBatchHook("readiness", readinessHookConfig(readiness.intervalInSeconds)),
      has_settings_check: settingsCheck && true,
    }),
  );
}

async function print(text: string): Promise<Answer> {
  // A rejection left by an import would fail every run. One turn of the loop lets it fail discovery too.
  await new Promise(setImmediate);
  return { code: 0, stdout: `${text}\n` };
}
