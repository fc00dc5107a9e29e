import type { JsonObject } from "@hookrig/core";
import { formatChanges } from "@hookrig/framework";
import { printable } from "@hookrig/manifests/internal";
import type { Io } from "../io";
import { seriesLine } from "../series-line";
import type { Report } from "./report";

export function printReport({ changes, metrics, logs, divergences, error }: Report, io: Io): void {
  const section = (heading: string, lines: string[]) => {
    if (lines.length === 0) return;
    io.out(
      `\n${io.color ? `\x1b[1m${heading}\x1b[0m` : heading}\n${lines.map((line) => `  ${printable(line)}\n`).join("")}`,
    );
  };
  io.out(formatChanges(changes, { color: io.color }));
  section(
    "Metrics",
    metrics.map(({ name, labels, value }) => seriesLine(name, labels, value)),
  );
  section("Logs", logs.flatMap(logLines));
  for (const { code, message } of divergences)
    io.err(`\nhookrig: production would differ (${code}): ${printable(message)}\n`);
  if (!error) return;
  const subject = error.stage === "handler" ? "the hook failed" : `the run failed at the ${error.stage} stage`;
  io.err(`\nhookrig: ${subject}: ${printable(error.message)}\n${error.at ? `    at ${error.at}\n` : ""}`);
}

function logLines({ level, logger, msg, time, ...fields }: JsonObject): string[] {
  const pairs = Object.entries(fields).map(([key, value]) => ` ${key}=${JSON.stringify(value)}`);
  const message = typeof msg === "string" ? msg : JSON.stringify(msg);
  const lines = `${logger ? `${logger}: ` : ""}${message}${pairs.join("")}`.split("\n");
  return lines.map((line, index) => `${(index === 0 ? String(level) : "").padEnd(5)} ${line}`);
}
