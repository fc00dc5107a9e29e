import type { Json } from "@hookrig/core";
import { stringifyYaml } from "@hookrig/manifests/internal";
import type { Place } from "../format/types";

const LINES_SHOWN = 40;

/** An expectation that does not hold. */
export interface Failure {
  place: Place;
  message: string;
  /** Lines that start with `-` for what was expected, and with `+` for what is there. */
  diff: string[];
}

export function diffOf(expected: string[], actual: string[]): string[] {
  const side = (sign: string, lines: string[]) =>
    (lines.length > LINES_SHOWN
      ? [...lines.slice(0, LINES_SHOWN), `… and ${lines.length - LINES_SHOWN} more lines`]
      : lines
    ).map((line) => `${sign} ${line}`);
  return [...side("-", expected), ...side("+", actual)];
}

/** Texts that only look alike, as after a paste from a web page, have their characters spelt out. */
export function valueDiff(expected: Json | undefined, actual: Json | undefined): string[] {
  const [left, right] = [yamlLines(expected), yamlLines(actual)];
  if (left.join().normalize("NFKC") !== right.join().normalize("NFKC")) return diffOf(left, right);
  const spell = (line: string) =>
    line.replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return diffOf(left.map(spell), right.map(spell));
}

function yamlLines(value: Json | undefined): string[] {
  return value === undefined ? ["(absent)"] : stringifyYaml(value).trimEnd().split("\n");
}
