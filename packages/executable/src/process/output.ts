import { closeSync, readSync } from "node:fs";
import type { Socket } from "node:net";
import { afterRealTime } from "@hookrig/manifests/internal";
import { handBack } from "./pipes";

const QUIET_POLL_MS = 5;
/** Enough for the largest pipe, and few enough that a flood leaves the event loop its turn. */
const READS_AT_ONCE = 17;
const buffer = Buffer.allocUnsafe(2 ** 16);

/** A process's standard output or error. It does not keep our own process alive. */
export interface Output {
  /** Resolves when nothing holds the output open, or on `close`. */
  read(take: (chunk: Buffer) => void): Promise<void>;
  /** Passes on what has been written, without waiting for the next look. */
  flush(): void;
  close(): void;
}

/** It is polled, since a worker thread would close a descriptor twice that it had given to a `Socket`. */
export function pipeOutput(reader: number): Output {
  let listener: { take(chunk: Buffer): void; end(): void } | undefined;
  let cancelPoll: (() => void) | undefined;
  let isOpen = true;

  function finish(release: (reader: number) => void): void {
    if (!isOpen) return;
    isOpen = false;
    cancelPoll?.();
    release(reader);
    listener?.end();
  }

  function pollIn(ms: number): void {
    cancelPoll?.();
    if (isOpen) cancelPoll = afterRealTime(ms, flush, { keepsProcessAlive: false });
  }

  function flush(): void {
    let reads = 0;
    for (; listener && isOpen && reads < READS_AT_ONCE; reads++) {
      const size = readWaiting(reader);
      if (size === undefined) break;
      if (size === 0) finish(handBack);
      else listener.take(Buffer.from(buffer.subarray(0, size)));
    }
    pollIn(reads > 0 ? 0 : QUIET_POLL_MS);
  }

  return {
    read: (take) =>
      new Promise((end) => {
        listener = { take, end };
        if (isOpen) pollIn(QUIET_POLL_MS);
        else end();
      }),
    flush,
    close() {
      flush();
      finish(closeSync);
    },
  };
}

export function socketOutput(socket: Socket | null | undefined): Output {
  socket?.unref();
  return {
    read: (take) => new Promise((end) => (socket ? socket.on("data", take).on("close", () => end()) : end())),
    // The event loop reads it as soon as it is written.
    flush() {},
    close: () => void socket?.destroy(),
  };
}

/** The number of bytes, which is 0 at the end. Undefined if there are none yet. */
function readWaiting(reader: number): number | undefined {
  try {
    return readSync(reader, buffer);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EAGAIN") return undefined;
    throw error;
  }
}
