import type { JsonObject } from "@hookrig/core";
import type { LogLevel } from "@hookrig/core/internal";
import { excerpt, getOwn, isObject, toJson } from "@hookrig/manifests/internal";
import type { Warn } from "./go-decoders";

export interface LogLine {
  level: LogLevel;
  message: string;
  fields: JsonObject;
}

const MAX_LINE_LENGTH = 10_000;
const LEVELS: Record<string, LogLevel> = {
  trace: "debug",
  debug: "debug",
  warn: "warn",
  error: "error",
  fatal: "error",
};

/** Any name that the operator does not know is info. */
export function logLevelOf(name: string): LogLevel {
  return getOwn(LEVELS, name.toLowerCase()) ?? "info";
}

/** One of a hook's two streams, as the operator logs it. */
export function readLogLines(output: string, warn: Warn): LogLine[] {
  const lines = output.split(/\r?\n/);
  const logged: LogLine[] = [];
  let [closing, hasWarned] = [0, false];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]?.trim() ?? "";
    if (line === "") continue;
    let object = line.startsWith("{") ? parseObject(line) : undefined;
    // An object as jq prints it. No stretch is tried twice, so the time stays linear.
    if (lines[index] === "{" && closing >= 0 && closing <= index) {
      closing = lines.indexOf("}", index);
      object = closing < 0 ? undefined : parseObject(lines.slice(index, closing + 1).join("\n"));
      if (object) index = closing;
    }
    logged.push(object ? structured(object) : { level: "info", message: truncated(line), fields: {} });
    // What the operator loses depends on how the pipe cuts the writes, so nothing is dropped here.
    if (!object && line.startsWith("{") && !hasWarned) {
      hasWarned = true;
      warn(
        `${excerpt(line)} starts with "{" but is not JSON: the operator's log loses it, and all that is written with it.`,
      );
    }
  }
  return logged;
}

function truncated(line: string): string {
  return line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}:truncated` : line;
}

function parseObject(text: string): JsonObject | undefined {
  try {
    const value = toJson(JSON.parse(text), "a log line");
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function structured({ level, msg, time: _, ...others }: JsonObject): LogLine {
  return {
    level: typeof level === "string" ? logLevelOf(level) : "info",
    message: typeof msg === "string" ? msg : "hook result",
    fields: Object.fromEntries(Object.entries(others).map(([key, value]) => [`hook_${key}`, value])),
  };
}
