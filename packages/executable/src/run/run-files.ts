import { statSync } from "node:fs";
import type { JsonObject } from "@hookrig/core";
import type { HookAnswer, HookCall, HookOutcome, HookOutput } from "@hookrig/core/internal";
import { InputError, readFileBytes } from "@hookrig/manifests/internal";
import {
  type OperationsFile,
  readAdmissionFile,
  readConversionFile,
  readMetricsFile,
  readOperationsFile,
  readValuesFile,
  type Warn,
} from "@hookrig/protocol/internal";
import type { FoundHook } from "../discovery/found";
import type { Scratch } from "../process/scratch";

type Stage = NonNullable<HookOutcome["refusal"]>["stage"];

/** An output file that the operator cannot read. */
export class Refusal {
  constructor(
    readonly stage: Stage,
    readonly message: string,
  ) {}
}

/** Writes the files of one run, and gives the variables that the operator sets for it. */
export function prepareRun(call: HookCall, hook: FoundHook, scratch: Scratch): Record<string, string> {
  const contexts = call.contexts();
  const files: Record<string, string> = {
    BINDING_CONTEXT_PATH: JSON.stringify(hook.getsContexts ? contexts : contexts.map(() => ({})), null, 2),
    KUBERNETES_PATCH_PATH: "",
    METRICS_PATH: "",
    ...(call.operator === "shell-operator"
      ? { VALIDATING_RESPONSE_PATH: "", CONVERSION_RESPONSE_PATH: "" }
      : valuesFiles(call)),
  };
  const paths: Record<string, string> = {};
  for (const [variable, content] of Object.entries(files))
    paths[variable] = scratch.write(`${variable.replace(/_PATH$/, "").toLowerCase()}.json`, content);
  if (paths.VALIDATING_RESPONSE_PATH) paths.ADMISSION_RESPONSE_PATH = paths.VALIDATING_RESPONSE_PATH;
  return { ...paths, ...(hook.style === "batch" && ownerVariables(call)) };
}

function valuesFiles(call: HookCall): Record<string, string> {
  const { values, configValues } = call;
  call.onRead?.("values", undefined);
  call.onRead?.("configValues", undefined);
  const text = (document: JsonObject) => JSON.stringify(call.application ? document : { global: {}, ...document });
  return {
    VALUES_PATH: text(values),
    CONFIG_VALUES_PATH: text(configValues),
    VALUES_JSON_PATCH_PATH: "",
    CONFIG_VALUES_JSON_PATCH_PATH: "",
  };
}

export function ownerVariables({ application, moduleName }: HookCall): Record<string, string> {
  const owner = application ? `${application.namespace}.${application.name}` : moduleName;
  return {
    ...(owner && { MODULE_NAME: owner }),
    APPLICATION_NAME: application?.name ?? "",
    APPLICATION_NAMESPACE: application?.namespace ?? "",
  };
}

/** Parses what the hook wrote, in the operator's order. Throws a `Refusal` on the first file that is unreadable. */
export function readRun(variables: Record<string, string>, warn: Warn): HookOutput & OperationsFile & HookAnswer {
  function read<T>(variable: string, stage: Stage, parse: (text: string, warn: Warn) => T): T {
    try {
      return parse(readOutput(variables[variable]), (message) => warn(`${variable}: ${message}`));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new Refusal(
        stage,
        `${variable}: ${error.message}\nThe operator would fail the hook and apply nothing at all.`,
      );
    }
  }
  return {
    configValues: read("CONFIG_VALUES_JSON_PATCH_PATH", "values", readValuesFile),
    values: read("VALUES_JSON_PATCH_PATH", "values", readValuesFile),
    metrics: read("METRICS_PATH", "metrics", readMetricsFile),
    admission: read("VALIDATING_RESPONSE_PATH", "review", readAdmissionFile),
    conversion: read("CONVERSION_RESPONSE_PATH", "review", readConversionFile),
    ...read("KUBERNETES_PATCH_PATH", "cluster", readOperationsFile),
  };
}

/** Bytes are taken as Go takes them: a byte order mark stays, and what is not UTF-8 is replaced. */
function readOutput(path: string | undefined): string {
  if (path === undefined) return "";
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new InputError("the hook removed this file.");
  return Buffer.from(readFileBytes(path)).toString();
}
