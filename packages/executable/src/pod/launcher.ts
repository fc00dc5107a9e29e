// Bubblewrap reports a death by signal n as exit status 128 + n, which a hook may also exit with.
// So this script runs between the two, and tells us how the hook really ended.
import type { SpawnOptions } from "node:child_process";

export const REPORT_FD = 3;

export interface Launch {
  path: string;
  args: string[];
  options: SpawnOptions;
}

/** Each line on `REPORT_FD` holds a part of this, as JSON. */
export interface Report {
  pid?: number;
  error?: { message: string; code?: string };
  end?: { code: number | null; signal: NodeJS.Signals | null };
}

/** For `node -e`. It reads a `Launch` from its standard input. */
export const LAUNCHER = `
const { readFileSync, writeSync } = require("node:fs");
const report = (part) => writeSync(${REPORT_FD}, JSON.stringify(part) + "\\n");
const fail = ({ message, code }) => report({ error: { message, code } });
const { path, args, options } = JSON.parse(readFileSync(0, "utf8"));
try {
  const hook = require("node:child_process").spawn(path, args, options);
  hook.on("error", fail).on("exit", (code, signal) => report({ end: { code, signal } }));
  report({ pid: hook.pid });
} catch (error) {
  fail(error);
}`;

export function readReport(text: string): Report {
  const wholeLines = text.split("\n").slice(0, -1);
  return Object.assign({}, ...wholeLines.map((line) => JSON.parse(line)));
}
