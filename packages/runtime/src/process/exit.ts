import { Writable } from "node:stream";

/** How the process ends. */
export interface Answer {
  code: 0 | 1;
  stdout?: string;
  stderr?: string;
}

type StreamName = "stdout" | "stderr";

let earlyExitListener: (() => void) | undefined;

/** Keeps a stream for the answer, which the caller parses. What others write to it goes to the other stream. */
export function reserveStream(name: StreamName): void {
  const other = process[name === "stdout" ? "stderr" : "stdout"];
  process[name].write = other.write.bind(other);
}

/** Without this, `process.exit(0)` in a handler would pass for a run that asked for nothing. */
export function onEarlyExit({ code, stderr = "" }: Answer): void {
  earlyExitListener = () => {
    void write("stderr", stderr);
    process.exitCode = code;
  };
  process.on("exit", earlyExitListener);
}

/** Exits once both streams have drained, whatever timers or sockets a hook left behind. */
export async function exitWith({ code, stdout = "", stderr = "" }: Answer): Promise<never> {
  if (earlyExitListener) process.off("exit", earlyExitListener);
  process.exitCode = code;
  await Promise.all([write("stdout", stdout), write("stderr", stderr)]);
  return process.exit(code);
}

// Through the prototype, so as to pass what `reserveStream` or a built file's preamble has put on the stream.
function write(name: StreamName, text: string): Promise<unknown> {
  return new Promise((done) => Writable.prototype.write.call(process[name], text, "utf8", done));
}
