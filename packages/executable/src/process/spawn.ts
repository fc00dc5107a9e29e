import { spawn } from "node:child_process";
import type { Readable } from "node:stream";
import { killGroup, killTree } from "./kill";
import { nowOrOnExit } from "./on-exit";

export const MAX_OUTPUT_SIZE = 16 * 2 ** 20;

interface Call {
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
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

/** Runs a file with no shell. As the operator does, it waits until nothing holds the hook's output open. */
export function spawnHook(path: string, { args, cwd, env, timeoutMs, signal }: Call): Promise<Exit> {
  return new Promise((resolve, reject) => {
    const child = spawn(path, args, { cwd, env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    child.on("error", reject);
    const { pid } = child;
    if (pid === undefined) return;

    let stopped: Exit["stopped"];
    let hasClosed = false;
    const cleanUp = nowOrOnExit(() => (hasClosed ? killGroup(pid) : killTree(pid)));
    const closePipes = () => {
      child.stdout.destroy();
      child.stderr.destroy();
    };
    const stop = (reason: Exit["stopped"]) => {
      stopped ??= reason;
      cleanUp();
      // A child that escaped may hold the pipes open. The second turn is sure to follow a read of what they hold.
      setImmediate(() => setImmediate(closePipes));
    };
    const abort = () => stop("abort");
    const timer = setTimeout(() => stop(child.exitCode === null ? "timeout" : "heldOpen"), timeoutMs);
    signal?.addEventListener("abort", abort);
    const stdout = collect(child.stdout, () => stop("flood"));
    const stderr = collect(child.stderr, () => stop("flood"));

    child.on("close", (code, killedBy) => {
      hasClosed = true;
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
      cleanUp();
      resolve({ code, signal: killedBy, stdout: stdout(), stderr: stderr(), stopped });
    });
  });
}

function collect(stream: Readable, onFlood: () => void): () => string {
  const chunks: Buffer[] = [];
  let size = 0;
  stream.on("data", (chunk: Buffer) => {
    size += chunk.length;
    if (size > MAX_OUTPUT_SIZE) onFlood();
    else chunks.push(chunk);
  });
  return () => Buffer.concat(chunks).toString();
}
