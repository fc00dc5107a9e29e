import { InputError, MAX_INPUT_SIZE } from "@hookrig/manifests/internal";
import type { Io } from "./io";

export function processIo(): Io {
  const { stdout, stderr, env } = process;
  // `hookrig run … | head` closes the pipe early, which is no failure. A write's callback comes before its event.
  const forgiveClosedPipe = (error?: NodeJS.ErrnoException | null) => {
    if (error?.code === "EPIPE" && stdout.listenerCount("error") === 0) stdout.once("error", () => {});
  };
  return {
    stdin: readStdin,
    out: (text) => stdout.write(text, forgiveClosedPipe),
    err: stderr.write.bind(stderr),
    color: stdout.isTTY === true && !env.NO_COLOR && env.TERM !== "dumb",
  };
}

async function readStdin(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_INPUT_SIZE)
      throw new InputError(`standard input is over the size limit of ${MAX_INPUT_SIZE / 2 ** 20} MiB.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
