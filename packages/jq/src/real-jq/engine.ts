import { join } from "node:path";
import type { JqEngine } from "../engine";
import { JqError } from "../jq-error";
import { checkFilter, checkRun, type JqRunOptions, readClock, timeoutOf } from "../run-options";
import type { Json } from "../values/json";
import { findBinary } from "./find-binary";
import { findNodeJq } from "./node-jq.lazy.cjs";
import { runSupervised } from "./run-supervised";

/** An engine that runs the real jq, in a process for each call. It needs the package `node-jq`. */
export function nodeJqEngine(): JqEngine {
  const nodeJq = findNodeJq();
  if (!nodeJq) {
    throw new Error(
      "nodeJqEngine: the package node-jq is missing. Run `npm install --save-dev node-jq@6`; with `--ignore-scripts` it downloads nothing, and the jq on PATH is used.",
    );
  }
  // Both places are in node-jq's manual.
  const binary = findBinary(process.env.npm_config_jq_path ?? join(nodeJq, "bin", "jq"));
  return {
    async run(filter, input, options) {
      checkFilter(filter);
      checkRun(input, options);
      if (filter.includes("\0")) throw new JqError("compile", "jq takes no NUL character in a filter: write \\u0000");
      const program = programOf(filter, options);
      return runSupervised(binary, { nodeJq, program, json: stringify(input), timeoutMs: timeoutOf(options) });
    },
  };
}

/** It never starts with the filter's own text, so jq cannot take `-1` for a flag. */
function programOf(filter: string, options: JqRunOptions | undefined): string {
  const setsClock = options?.now !== undefined && /(?<![.$])\bnow\b/.test(filter);
  const clock = setsClock ? `def now: ${readClock(options)};` : "";
  return `${clock} ${filter}`;
}

function stringify(input: Json): string {
  try {
    return JSON.stringify(input);
  } catch (error) {
    throw new JqError("runtime", `the input is not JSON: ${error}`);
  }
}
