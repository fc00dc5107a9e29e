import { basename } from "node:path";
import type { HookConfig } from "@hookrig/core";
import { checkHookConfig, type HookStyle } from "@hookrig/core/internal";
import { InputError } from "@hookrig/manifests/internal";
import { type PrintedBatch, type PrintedHook, readBatchHook, readShellConfig } from "@hookrig/protocol/internal";
import type { Program } from "../process/program";
import type { Found, FoundHook } from "./found";
import { belowHooksFolder, globalHookName } from "./hooks-folder";

export function shellHook(program: Program, output: string): Found {
  const file = belowHooksFolder(program.path);
  const warnings: string[] = [];
  const config = naming(`${program.label} --config`, () =>
    checked(
      readShellConfig(output, (message) => warnings.push(message)),
      "shell",
      "config",
    ),
  );
  const hook: FoundHook = {
    name: basename(file),
    fullName: (operator, moduleName) => {
      if (moduleName === "global") return globalHookName(program.path);
      return operator === "shell-operator" ? file : `hooks/${file}`;
    },
    style: "shell",
    config,
    args: [],
    getsContexts: true,
    warnings,
  };
  return { program, hooks: [hook] };
}

/** Every hook is checked, since one that is refused stops the whole module. */
export function batchHooks(program: Program, { hooks, readiness }: PrintedBatch): Found {
  const file = `hooks/${belowHooksFolder(program.path)}`;
  const read = (printed: PrintedHook, index?: number): FoundHook => {
    const name = printed.fields.metadata?.name ?? "";
    const [path, suffix, globalSuffix, args] =
      index === undefined
        ? ["readiness", "-readiness", "-readiness", ["hook", "ready"]]
        : [`hooks[${index}]`, `:${name}:${index}`, `-${name}-${index}`, ["hook", "run", String(index)]];
    const warnings = [...printed.warnings];
    const config = readBatchHook(printed, path, (message) => warnings.push(message));
    return {
      name,
      fullName: (_, moduleName) =>
        moduleName === "global" ? globalHookName(program.path) + globalSuffix : file + suffix,
      style: "batch",
      config: checked(config, "batch", path),
      args,
      getsContexts: printed.fields.configVersion === "v1",
      warnings,
    };
  };
  return naming(`${program.label} hook config`, () => ({
    program,
    hooks: hooks.map(read),
    readiness: readiness && read(readiness),
  }));
}

function checked(config: HookConfig, style: HookStyle, path: string): HookConfig {
  checkHookConfig(config, path, style);
  return config;
}

function naming<T>(call: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    throw cause instanceof InputError ? new InputError(`${call}: ${cause.message}`, { cause }) : cause;
  }
}
