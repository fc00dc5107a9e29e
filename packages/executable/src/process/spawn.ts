import { type ChildProcess, type IOType, spawn } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import type { Readable } from "node:stream";
import { afterRealTime } from "@hookrig/manifests/internal";
import { markedStdio } from "./family";
import type { Scratch } from "./scratch";

export const MAX_OUTPUT_SIZE = 16 * 2 ** 20;

export interface Start {
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  scratch: Scratch;
}

export interface Call extends Start {
  timeoutMs: number;
  signal?: AbortSignal;
}

export interface Exit {
  code: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
  /** Why we ended it. `heldOpen` is a timeout after the hook itself had exited. */
  stopped?: "timeout" | "heldOpen" | "abort" | "flood";
}

/** Runs a file with no shell. */
export async function spawnHook(path: string, call: Call): Promise<Exit> {
  return watch(startProcess(path, call, ["ignore", "pipe", "pipe"]), call);
}

/** Starts a process in a session of its own, with the marks by which the call's family is known. */
export function startProcess(
  path: string,
  { args, cwd, env, scratch }: Start,
  stdio: (IOType | number)[],
): ChildProcess {
  const mark = openSync(scratch.root, "r");
  try {
    const child = spawn(path, args, { cwd, env, detached: true, stdio: markedStdio(stdio, mark) });
    if (child.pid !== undefined) scratch.family.addLeader(child.pid);
    return child;
  } finally {
    closeSync(mark);
  }
}

/** As the operator does, it waits until nothing holds the hook's output open. Then it ends what the hook has left. */
export function watch(child: ChildProcess, { scratch, timeoutMs, signal }: Call): Promise<Exit> {
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    if (child.pid === undefined) return;

    let stopped: Exit["stopped"];
    const closePipes = () => {
      for (const pipe of child.stdio) pipe?.destroy();
    };
    const stop = (reason: Exit["stopped"]) => {
      if (stopped) return;
      stopped = reason;
      scratch.family.kill();
      // A child that escaped may hold the pipes open. The second turn is sure to follow a read of what they hold.
      afterRealTime(0, () => afterRealTime(0, closePipes));
    };
    const abort = () => stop("abort");
    const hasExited = () => child.exitCode !== null || child.signalCode !== null;
    const cancelTimer = afterRealTime(timeoutMs, () => stop(hasExited() ? "heldOpen" : "timeout"));
    signal?.addEventListener("abort", abort);
    const stdout = collect(child.stdout, () => stop("flood"));
    const stderr = collect(child.stderr, () => stop("flood"));

    child.on("close", (code, killedBy) => {
      cancelTimer();
      signal?.removeEventListener("abort", abort);
      scratch.family.end();
      resolve({ code, signal: killedBy, stdout: stdout(), stderr: stderr(), stopped });
    });
  });
}

function collect(stream: Readable | null, onFlood: () => void): () => string {
  const chunks: Buffer[] = [];
  let size = 0;
  stream?.on("data", (chunk: Buffer) => {
    size += chunk.length;
    if (size > MAX_OUTPUT_SIZE) onFlood();
    else chunks.push(chunk);
  });
  return () => Buffer.concat(chunks).toString();
}
