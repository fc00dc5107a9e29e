// What Node calls a pipe is a socket, which Linux does not open again as /dev/stdout. Node cannot make a real one,
// so `mkfifo` does. Its name is removed at once, and it serves one process after another.
import { spawnSync } from "node:child_process";
import { closeSync, constants, openSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterRealTime } from "@hookrig/manifests/internal";

/** Calls that follow each other more closely share their pipes. */
const IDLE_MS = 500;

export interface Pipe {
  /** Never blocks. */
  reader: number;
  writer: number;
}

const spareReaders: number[] = [];
let cancelClosing: (() => void) | undefined;

/** For standard output and error. Undefined where sockets have to do. */
export function takePipes(scratchFolder: string): [Pipe, Pipe] | undefined {
  if (process.platform !== "linux") return undefined;
  if (spareReaders.length < 2) makePipes(scratchFolder);
  const [first, second] = spareReaders;
  if (first === undefined || second === undefined) return undefined;
  const pipes: [Pipe, Pipe] = [withWriter(first), withWriter(second)];
  spareReaders.splice(0, 2);
  return pipes;
}

/** Only for a pipe that is empty, and that nothing writes to any more. */
export function handBack(reader: number): void {
  spareReaders.push(reader);
  cancelClosing?.();
  cancelClosing = afterRealTime(IDLE_MS, closeSpares, { keepsProcessAlive: false });
}

function makePipes(folder: string): void {
  const paths = ["stdout", "stderr"].map((name) => join(folder, name));
  const env = { PATH: `/usr/bin:/bin:${process.env.PATH}` };
  if (spawnSync("mkfifo", ["-m", "600", ...paths], { env, stdio: "ignore" }).status !== 0) return;
  for (const path of paths) {
    spareReaders.push(openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
    rmSync(path);
  }
}

function withWriter(reader: number): Pipe {
  return { reader, writer: openSync(`/proc/self/fd/${reader}`, constants.O_WRONLY) };
}

function closeSpares(): void {
  for (const reader of spareReaders.splice(0)) closeSync(reader);
}
