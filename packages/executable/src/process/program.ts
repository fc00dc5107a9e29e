import { dirname } from "node:path";
import { InputError, toError } from "@hookrig/manifests/internal";
import type { CallOptions } from "../options";
import { spawnWithMounts } from "../pod/bubblewrap";
import { surroundingsOf } from "../pod/surroundings";
import type { ClusterAccess } from "./no-cluster";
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
  cluster: ClusterAccess;
  /** shell-operator starts a hook in its folder. addon-operator does not, so relative paths must not work there. */
  inOwnFolder: boolean;
  variables?: Record<string, string>;
  signal?: AbortSignal;
}

export async function invoke(program: Program, invocation: Invocation): Promise<Exit> {
  const { path, label, timeoutMs } = program;
  const { args, scratch, cluster, signal } = invocation;
  const cwd = invocation.inOwnFolder ? dirname(path) : scratch.work;
  try {
    const { env, mounts } = surroundingsOf(program, scratch, cluster);
    const call = { args, cwd, env: { ...env, ...invocation.variables, PWD: cwd }, scratch, timeoutMs, signal };
    return await (Object.keys(mounts).length > 0 ? spawnWithMounts(path, call, mounts) : spawnHook(path, call));
  } catch (cause) {
    if (cause instanceof InputError) throw new InputError(`${label}: ${cause.message}`, { cause });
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
        timeout: `timed out after ${timeoutMs} ms, and was ended`,
        heldOpen: `timed out after ${timeoutMs} ms: it had exited, but a child kept its output open, which blocks the operator too`,
        abort: "was aborted",
        flood: `printed more than the limit of ${MAX_OUTPUT_SIZE / 2 ** 20} MiB, and was ended`,
      }[stopped]
    : signal
      ? `was killed by ${signal}`
      : `failed with exit status ${code}`;
  const text = stderr.trim();
  if (text === "") return `${outcome}.`;
  return `${outcome}:\n${text.length > STDERR_SHOWN ? `…${text.slice(-STDERR_SHOWN)}` : text}`;
}
