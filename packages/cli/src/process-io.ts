import { InputError, MAX_INPUT_SIZE } from "@hookrig/manifests/internal";
import type { Io } from "./io";

export function processIo(): Io {
  const { stdout, stderr, env } = process;
  // `hookrig run … | head` closes the pipe early, which is no failure.
  stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  return {
    stdin: readStdin,
    out: stdout.write.bind(stdout),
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
