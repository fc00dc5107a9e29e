import { spawn } from "node:child_process";
import { JqError } from "../jq-error";
import { limits, limitText, timeLimit } from "../runtime/limits";
import type { Json } from "../values/json";
import { type Answer, type Failure, type Job, SUPERVISOR } from "./supervisor.lazy.cjs";

const COMPILE_ERROR_STATUS = 3;
/** A timer set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** Has node-jq run `binary`, from a child process that ends jq at a limit, or when this process is gone. */
export async function runSupervised(binary: string, job: Omit<Job, "maxBytes">): Promise<Json[]> {
  const timeoutMs = job.timeoutMs > LONGEST_TIMER ? 0 : Math.ceil(job.timeoutMs);
  const answer = await ask(binary, { ...job, timeoutMs, maxBytes: limits.printedBytes.most });
  if (!("printed" in answer)) throw explain(answer, binary, job.timeoutMs);
  return parseOutputs(answer.printed && `${answer.printed}\n`);
}

function ask(binary: string, job: Job): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const child = spawn(process.execPath, ["--input-type=commonjs", "-e", SUPERVISOR], {
      // node-jq takes the path of jq from its environment alone.
      env: { ...process.env, JQ_PATH: binary },
      stdio: ["ignore", "ignore", "pipe", "ipc"],
      serialization: "advanced",
    });
    const fail = (cause: unknown) => reject(new JqError("runtime", `the process that runs node-jq failed: ${cause}`));
    let answer: Answer | undefined;
    let stderr = "";
    child.on("error", fail);
    child.stderr?.on("data", (text) => {
      stderr += text;
    });
    child.once("message", (message) => {
      answer = message as Answer;
    });
    child.once("close", (status, signal) =>
      answer ? resolve(answer) : fail(stderr.trim() || `it ended with ${signal ?? status}`),
    );
    // A failed write shows as an end with no answer.
    child.send?.(job, () => {});
  });
}

function explain(
  { stdout, stderr, status, signal, limit, startError }: Failure,
  binary: string,
  timeoutMs: number,
): JqError {
  if (startError) {
    return new JqError("runtime", `could not start ${binary}, perhaps as the filter is too long for it: ${startError}`);
  }
  if (limit === "output") return new JqError("runtime", limitText(limits.printedBytes));
  if (limit === "time") return new JqError("runtime", limitText(timeLimit(timeoutMs)), parseOutputs(stdout));
  const message = stderr.replace(/^jq: error(?: \(at .*?\))?:? /, "").trim() || `jq ended with ${signal ?? status}`;
  const isCompileError = status === COMPILE_ERROR_STATUS && /^jq: \d+ compile errors?$/m.test(stderr);
  return new JqError(isCompileError ? "compile" : "runtime", message, parseOutputs(stdout));
}

/** One output a line. What follows the last line break is empty, or was cut short. */
function parseOutputs(stdout: string): Json[] {
  const lines = stdout.split("\n", limits.outputs.most + 2).slice(0, -1);
  if (lines.length > limits.outputs.most) throw new JqError("runtime", limitText(limits.outputs));
  return lines.map((line) => JSON.parse(line));
}
