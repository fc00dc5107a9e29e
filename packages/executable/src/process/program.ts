import { dirname } from "node:path";
import { InputError, toError } from "@hookrig/manifests/internal";
import type { CallOptions } from "../options";
import { hookEnvironment } from "./environment";
import type { Scratch } from "./scratch";
import { type Exit, MAX_OUTPUT_SIZE, spawnHook } from "./spawn";

const STDERR_SHOWN = 16_000;

/** An executable file, and how the user wants it called. */
export interface Program extends CallOptions {
  path: string;
  /** The path as the user wrote it. */
  label: string;
}

interface Invocation {
  args: string[];
  scratch: Scratch;
  kubeconfig: string;
  /** shell-operator starts a hook in its folder. addon-operator does not, so relative paths must not work there. */
  inOwnFolder: boolean;
  variables?: Record<string, string>;
  signal?: AbortSignal;
}

export async function invoke(program: Program, invocation: Invocation): Promise<Exit> {
  const { path, label, timeoutMs } = program;
  const { args, scratch, signal } = invocation;
  const env = { ...hookEnvironment(program.env, scratch, invocation.kubeconfig), ...invocation.variables };
  const cwd = invocation.inOwnFolder ? dirname(path) : scratch.work;
  try {
    return await spawnHook(path, { args, cwd, env: { ...env, PWD: cwd }, timeoutMs, signal });
  } catch (cause) {
    const hint =
      (cause as NodeJS.ErrnoException).code === "ENOENT"
        ? " The file is gone, or the interpreter or loader that it was built for is not on this machine."
        : "";
    throw new InputError(`${label} cannot be started: ${toError(cause).message}.${hint}`, { cause });
  }
}

export function succeeded({ code, stopped }: Exit): boolean {
  return code === 0 && !stopped;
}

/** The rest of a sentence about a call that failed, then its standard error. */
export function describeFailure({ code, signal, stopped, stderr }: Exit, { timeoutMs }: Program): string {
  const outcome = stopped
    ? {
        timeout: `timed out after ${timeoutMs} ms, and was ended with its children`,
        heldOpen: `timed out after ${timeoutMs} ms: it had exited, but a child kept its output open, which blocks the operator too`,
        abort: "was aborted, and ended with its children",
        flood: `printed more than the limit of ${MAX_OUTPUT_SIZE / 2 ** 20} MiB, and was ended with its children`,
      }[stopped]
    : signal
      ? `was killed by ${signal}`
      : `failed with exit status ${code}`;
  const text = stderr.trim();
  if (text === "") return `${outcome}.`;
  return `${outcome}:\n${text.length > STDERR_SHOWN ? `…${text.slice(-STDERR_SHOWN)}` : text}`;
}
