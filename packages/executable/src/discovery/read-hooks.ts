import { basename } from "node:path";
import type { HookConfig } from "@hookrig/core";
import { checkHookConfig, type HookOrigin, withOrigin } from "@hookrig/core/internal";
import { InputError } from "@hookrig/manifests/internal";
import { type PrintedBatch, type PrintedHook, readBatchHook, readShellConfig } from "@hookrig/protocol/internal";
import type { Program } from "../process/program";
import type { Found, FoundHook } from "./found";
import { belowHooksFolder } from "./hooks-folder";

export function shellHook(program: Program, output: string): Found {
  const file = belowHooksFolder(program.path);
  const origin: HookOrigin = {
    style: "shell",
    name: (operator) => (operator === "shell-operator" ? file : `hooks/${file}`),
  };
  const warnings: string[] = [];
  const config = naming(`${program.label} --config`, () =>
    checked(
      readShellConfig(output, (message) => warnings.push(message)),
      origin,
      "config",
    ),
  );
  return { program, hooks: [{ name: basename(file), style: "shell", config, args: [], getsContexts: true, warnings }] };
}

/** Every hook is checked, since one that is refused stops the whole module. */
export function batchHooks(program: Program, { hooks, readiness }: PrintedBatch): Found {
  const file = `hooks/${belowHooksFolder(program.path)}`;
  const read = (printed: PrintedHook, index?: number): FoundHook => {
    const name = printed.fields.metadata?.name ?? "";
    const [path, fullName, args] =
      index === undefined
        ? ["readiness", `${file}-readiness`, ["hook", "ready"]]
        : [`hooks[${index}]`, `${file}:${name}:${index}`, ["hook", "run", String(index)]];
    const warnings = [...printed.warnings];
    const config = readBatchHook(printed, path, (message) => warnings.push(message));
    return {
      name,
      style: "batch",
      config: checked(config, { style: "batch", name: () => fullName }, path),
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

function checked(config: HookConfig, origin: HookOrigin, path: string): HookConfig {
  const marked = withOrigin(config, origin);
  checkHookConfig(marked, path);
  return marked;
}

function naming<T>(call: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    throw cause instanceof InputError ? new InputError(`${call}: ${cause.message}`, { cause }) : cause;
  }
}
