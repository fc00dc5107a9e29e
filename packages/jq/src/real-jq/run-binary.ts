import { type ExecFileException, execFile } from "node:child_process";
import { JqError } from "../jq-error";
import { limits, limitText, timeLimit } from "../runtime/limits";
import type { Json } from "../values/json";

const COMPILE_ERROR_STATUS = 3;
/** A timer set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export function runBinary(binary: string, args: string[], stdin: string, timeoutMs: number): Promise<Json[]> {
  const options = {
    env: { TZ: "UTC" },
    timeout: timeoutMs > LONGEST_TIMER ? 0 : Math.ceil(timeoutMs),
    killSignal: "SIGKILL",
    maxBuffer: limits.printedBytes.most,
  } as const;
  return new Promise((resolve, reject) => {
    try {
      const child = execFile(binary, args, options, (error, stdout, stderr) => {
        try {
          if (error) throw explain(error, stdout, stderr, timeoutMs);
          resolve(parseOutputs(stdout));
        } catch (failure) {
          reject(failure);
        }
      });
      // jq may exit without reading its input, and then its status tells why.
      child.stdin?.on("error", () => {}).end(stdin);
    } catch (error) {
      reject(new JqError("runtime", `could not start ${binary}, perhaps as the filter is too long for it: ${error}`));
    }
  });
}

function explain(error: ExecFileException, stdout: string, stderr: string, timeoutMs: number): JqError {
  if (error.code === "ERR_CHILD_PROCESS_STDIO_MAXBUFFER") return new JqError("runtime", limitText(limits.printedBytes));
  if (error.killed) return new JqError("runtime", limitText(timeLimit(timeoutMs)), parseOutputs(stdout));
  const message =
    stderr.replace(/^jq: error(?: \(at .*?\))?:? /, "").trim() || `jq ended with ${error.signal ?? error.code}`;
  const isCompileError = error.code === COMPILE_ERROR_STATUS && /^jq: \d+ compile errors?$/m.test(stderr);
  return new JqError(isCompileError ? "compile" : "runtime", message, parseOutputs(stdout));
}

/** One output a line. What follows the last line break is empty, or was cut short. */
function parseOutputs(stdout: string): Json[] {
  const lines = stdout.split("\n", limits.outputs.most + 2).slice(0, -1);
  if (lines.length > limits.outputs.most) throw new JqError("runtime", limitText(limits.outputs));
  return lines.map((line) => JSON.parse(line));
}
