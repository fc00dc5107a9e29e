import { flag, listOf, readOnly, record, refuse, text, ValuesCollector } from "@hookrig/core/internal";
import { parseValues, readFileBytes, toJson } from "@hookrig/manifests/internal";
import type { Batch } from "../batch/check-batch";
import type { SettingsCheckResult } from "../batch/options";
import { realDependencies } from "../dependencies/container";
import type { Answer } from "../process/exit";
import { operatorLogger } from "../process/logger";
import { redactJsonLine } from "../process/redact";
import { runAsProcess } from "../process/run-as-process";
import { variable } from "../run/files";

export async function checkSettings({ settingsCheck, timeoutMs }: Batch): Promise<Answer> {
  if (!settingsCheck) return { code: 0 };
  const document = parseValues(readFileBytes(variable("SETTINGS_PATH")), "SETTINGS_PATH");
  const settings = readOnly(new ValuesCollector(document, "settings"));
  const logger = operatorLogger("settings-check");
  const check = async (signal: AbortSignal) => settingsCheck({ settings, dc: realDependencies(), logger, signal });
  return settingsVerdict(checkedResult(await runAsProcess(check, { timeoutMs, logger })));
}

/** The caller reads the verdict only after a failure, so even a warning exits with 1. */
export function settingsVerdict({ valid, message = "", warnings = [] }: SettingsCheckResult): Answer {
  if (valid && message === "" && warnings.length === 0) return { code: 0 };
  const verdict = { valid, message, warnings: warnings.length > 0 ? warnings : null };
  return { code: 1, stderr: redactJsonLine(`${JSON.stringify(verdict)}\n`) };
}

function checkedResult(result: SettingsCheckResult): SettingsCheckResult {
  const subject = "the result of settingsCheck";
  if (result === undefined) refuse(subject, "is missing. Return {valid: true}, or {valid: false, message}.");
  const members = { valid: flag, message: text, warnings: listOf(text) };
  record(members, ["valid"])(toJson(result, subject), subject);
  return result;
}
