import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { HookConfig, HookFunc } from "@hookrig/core";
import { hookOf } from "@hookrig/core/internal";
import { decodeText, InputError, isObject, readFileBytes, toError } from "@hookrig/manifests/internal";

export interface Hook {
  config: HookConfig;
  handler: HookFunc;
}

interface ExecutableOptions {
  /** Picks one hook of a batch, by name or number. */
  hook?: string | number;
  env?: Record<string, string>;
  timeoutMs?: number;
}

/** Loads a JavaScript or TypeScript module that exports `config` and `handler`, or an executable. */
export async function loadHook(path: string, options: ExecutableOptions = {}): Promise<Hook> {
  if (!isModule(path)) {
    const { loadExecutable } = await import("@hookrig/executable");
    return loadExecutable(path, options);
  }
  const [needless] = Object.entries(options).find(([, value]) => value !== undefined) ?? [];
  if (needless)
    throw new InputError(`${path} is a module with one hook, and "${needless}" is for executables only. Leave it out.`);
  return importHook(path);
}

/** An executable has a process of its own. */
export function isInProcess({ config, handler }: Hook): boolean {
  return hookOf(config, handler).style === "typescript";
}

// An executable script with a `#!` line is a shell hook to the operator, whatever its extension.
function isModule(path: string): boolean {
  if (!/\.[cm]?[jt]s$/i.test(path)) return false;
  const [first, second] = readFileBytes(path);
  return !(String.fromCharCode(first ?? 0, second ?? 0) === "#!" && statSync(path).mode & 0o111);
}

async function importHook(path: string): Promise<Hook> {
  const bytes = readFileBytes(path);
  const text = decodeText(bytes, path);
  // Importing it would run it, with our own arguments.
  if (/^(?:await )?runHooks\(/m.test(text)) {
    throw new InputError(
      `${path} calls runHooks. Give the module of one hook, or the file that \`hookrig build\` makes of this one.`,
    );
  }
  const filename = resolve(path).replace(/\.\w+$/, (extension) => extension.toLowerCase());
  const { createJiti } = await import("jiti");
  const jiti = createJiti(filename);
  let exported: unknown;
  try {
    // Node and jiti read neither UTF-16 nor an upper-case extension by themselves.
    const isPlain = filename === resolve(path) && !bytes.includes(0);
    exported = await (isPlain
      ? jiti.import(filename)
      : jiti.evalModule(text, { filename, async: true, forceTranspile: true }));
  } catch (cause) {
    const message = toError(cause).message.replace(/\nRequire stack:[\s\S]*/, "");
    throw new InputError(`${path} cannot be loaded: ${message}`, { cause });
  }
  const { config, handler }: Record<string, unknown> = Object(exported);
  if (isObject(config) && typeof handler === "function") return { config, handler: handler as HookFunc };
  const missing = isObject(config) ? "handler, a function" : "config, an object";
  throw new InputError(
    `${path} must export ${missing}. A hook has \`export const config = {…}\` and \`export const handler = (input) => {…}\`.`,
  );
}
