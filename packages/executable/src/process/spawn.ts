import { type ChildProcess, type IOType, spawn } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import type { Socket } from "node:net";
import { afterRealTime } from "@hookrig/manifests/internal";
import { markedStdio } from "./family";
import { type Output, pipeOutput, socketOutput } from "./output";
import { takePipes } from "./pipes";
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

export interface Started {
  child: ChildProcess;
  stdout: Output;
  stderr: Output;
}

/** Runs a file with no shell. */
export async function spawnHook(path: string, call: Call): Promise<Exit> {
  return watch(startProcess(path, call), call);
}

/**
 * Starts a process in a session of its own, with the marks by which the call's family is known.
 * `extra` are its descriptors from 3 on.
 */
export function startProcess(
  path: string,
  { args, cwd, env, scratch }: Start,
  { stdin = "ignore", extra = [] }: { stdin?: IOType | number; extra?: (IOType | number)[] } = {},
): Started {
  const mark = openSync(scratch.root, "r");
  const pipes = takePipes(scratch.root);
  try {
    const outputs = pipes?.map(({ writer }) => writer) ?? (["pipe", "pipe"] as const);
    const stdio = markedStdio([stdin, ...outputs, ...extra], mark);
    const child = spawn(path, args, { cwd, env, detached: true, stdio });
    if (child.pid !== undefined) scratch.family.addLeader(child.pid);
    return pipes
      ? { child, stdout: pipeOutput(pipes[0].reader), stderr: pipeOutput(pipes[1].reader) }
      : { child, stdout: socketOutput(child.stdout as Socket), stderr: socketOutput(child.stderr as Socket) };
  } catch (error) {
    for (const { reader } of pipes ?? []) closeSync(reader);
    throw error;
  } finally {
    closeSync(mark);
    for (const { writer } of pipes ?? []) closeSync(writer);
  }
}

/** As the operator does, it waits until nothing holds the hook's output open. Then it ends what the hook has left. */
export function watch({ child, stdout, stderr }: Started, { scratch, timeoutMs, signal }: Call): Promise<Exit> {
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    const closePipes = () => {
      stdout.close();
      stderr.close();
      for (const pipe of child.stdio ?? []) pipe?.destroy();
    };
    if (child.pid === undefined) return closePipes();

    let stopped: Exit["stopped"];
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
    const printed = Promise.all([collect(stdout, () => stop("flood")), collect(stderr, () => stop("flood"))]);

    child.on("close", async (code, killedBy) => {
      stdout.flush();
      stderr.flush();
      const [out, err] = await printed;
      cancelTimer();
      signal?.removeEventListener("abort", abort);
      scratch.family.end();
      resolve({ code, signal: killedBy, stdout: out, stderr: err, stopped });
    });
  });
}

async function collect(output: Output, onFlood: () => void): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  await output.read((chunk) => {
    size += chunk.length;
    if (size > MAX_OUTPUT_SIZE) onFlood();
    else chunks.push(chunk);
  });
  return Buffer.concat(chunks).toString();
}
