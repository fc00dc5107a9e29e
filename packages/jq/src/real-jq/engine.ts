import type { JqEngine } from "../engine";
import { JqError } from "../jq-error";
import { checkFilter, checkRun, type JqRunOptions, readClock, timeoutOf } from "../run-options";
import type { Json } from "../values/json";
import { findBinary } from "./find-binary";
import { loadNodeJq } from "./node-jq.lazy.cjs";
import { runBinary } from "./run-binary";

/** An engine that runs the real jq, in a process for each call. It needs the package `node-jq`. */
export function nodeJqEngine(): JqEngine {
  const nodeJq = loadNodeJq();
  if (!nodeJq) {
    throw new Error(
      "nodeJqEngine: the package node-jq is missing. Run `npm install --save-dev --save-exact node-jq@6.3.1`; with `--ignore-scripts` it downloads nothing, and the jq on PATH is used.",
    );
  }
  // node-jq makes the command, but its own `run` can neither stop jq nor give the outputs before an error.
  const commandFor = (program: string, json: string) =>
    nodeJq.commandFactory(program, json, { input: "string", output: "compact", sort: true });
  const binary = findBinary(commandFor(".", "null").command);
  return {
    async run(filter, input, options) {
      checkFilter(filter);
      checkRun(input, options);
      if (filter.includes("\0")) throw new JqError("compile", "jq takes no NUL character in a filter: write \\u0000");
      const { args, stdin } = commandFor(programOf(filter, options), stringify(input));
      return runBinary(binary, args, stdin, timeoutOf(options));
    },
  };
}

/** It never starts with the filter's own text, so jq cannot take `-1` for a flag. */
function programOf(filter: string, options: JqRunOptions | undefined): string {
  const setsClock = options?.now !== undefined && /(?<![.$])\bnow\b/.test(filter);
  return `${setsClock ? `def now: ${readClock(options)};` : ""} ${filter}`;
}

function stringify(input: Json): string {
  try {
    return JSON.stringify(input);
  } catch (error) {
    throw new JqError("runtime", `the input is not JSON: ${error}`);
  }
}
