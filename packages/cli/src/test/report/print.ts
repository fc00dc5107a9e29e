import { printable } from "@hookrig/manifests/internal";
import type { Io } from "../../io";
import { type CaseResult, count, problemLines } from "./results";

const [RED, GREEN, YELLOW] = [31, 32, 33];
const LOG_LINES_SHOWN = 20;
const LOG_WIDTH = 300;
const MARKS = { passed: [GREEN, "ok   "], failed: [RED, "FAIL "], broken: [RED, "ERROR"] } as const;

/** One line for the case, then what went wrong. */
export function printCase(source: string, result: CaseResult, io: Io): void {
  const { name, status, milliseconds, problems, warnings, log } = result;
  if (status === "skipped") return;
  const paint = (code: number | undefined, text: string) => (io.color && code ? `\x1b[${code}m${text}\x1b[0m` : text);
  const [colour, mark] = MARKS[status];
  const title = printable(`${source} > ${name}`).replaceAll("\n", "\\n");
  const detail = (code: number | undefined, text: string) =>
    text.split("\n").map((line) => `      ${paint(code, printable(line))}\n`);
  const hookLog = status === "failed" ? log.filter((line) => !warnings.includes(line.slice("warn: ".length))) : [];
  const lastLog = hookLog
    .slice(-LOG_LINES_SHOWN)
    .map((line) => `log: ${line.length > LOG_WIDTH ? `${line.slice(0, LOG_WIDTH)}…` : line}`);
  const lines = [
    `${paint(colour, mark)} ${title} (${Math.round(milliseconds)} ms)\n`,
    ...problems.flatMap(problemLines).flatMap((line) => detail({ "  -": RED, "  +": GREEN }[line.slice(0, 3)], line)),
    ...warnings.flatMap((warning) => detail(YELLOW, `warning: ${warning}`)),
    ...lastLog.flatMap((line) => detail(undefined, line)),
  ];
  io.out(lines.join(""));
}

export function printSummary(results: CaseResult[], io: Io): void {
  const words = { passed: "passed", failed: "failed", broken: "could not run", skipped: "skipped by --name" } as const;
  const parts = (["passed", "failed", "broken", "skipped"] as const)
    .filter((status) => status === "passed" || count(results, status) > 0)
    .map((status) => `${count(results, status)} ${words[status]}`);
  io.out(`\n${parts.join(", ")}\n`);
}
