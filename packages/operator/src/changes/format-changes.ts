import type { Json } from "@hookrig/core";
import { printable, refuseUnknownKeys, stringifyYaml } from "@hookrig/manifests/internal";
import { objectLabel } from "../object-label";
import { type Change, type ObjectChange, withoutBookkeeping } from "./changes";
import { diffValues } from "./diff-values";

type Sign = "+" | "-" | "~";
type Line = [sign: Sign, indent: string, text: string];

const HEADINGS = { values: "Values", configValues: "Config values", cluster: "Objects" };
const COLOURS = { "+": 32, "-": 31, "~": 33, heading: 1 };

/** `changes()` as a diff for people, with each value in full. */
export function formatChanges(changes: readonly Change[], options: { color?: boolean } = {}): string {
  refuseUnknownKeys(options, ["color"], "formatChanges options");
  if (changes.length === 0) return "No changes\n";
  const paint = (code: number, text: string) => (options.color ? `\x1b[${code}m${text}\x1b[0m` : text);
  const sections = Object.entries(HEADINGS).flatMap(([target, heading]) => {
    const lines = changes
      .filter((change) => change.target === target)
      .flatMap((change) => (change.target === "cluster" ? objectLines(change) : valueLines(change, "  ")))
      .map(([sign, indent, text]) => `${indent}${paint(COLOURS[sign], `${sign} ${printable(text)}`)}\n`);
    return lines.length > 0 ? `${paint(COLOURS.heading, heading)}\n${lines.join("")}` : [];
  });
  return sections.join("\n");
}

function objectLines({ kind, namespace, name, before, after }: ObjectChange): Line[] {
  const label = objectLabel(kind, namespace, name);
  if (!after) return [["-", "  ", label]];
  if (before) {
    const differences = diffValues(withoutBookkeeping(before), withoutBookkeeping(after));
    return [["~", "  ", label], ...differences.flatMap((difference) => valueLines(difference, "      "))];
  }
  const { uid, creationTimestamp, ...metadata } = after.metadata;
  const body = yamlLines(withoutBookkeeping({ ...after, metadata }));
  return [["+", "  ", label], ...body.map((text): Line => ["+", "      ", text])];
}

function valueLines({ path, before, after }: { path: string; before?: Json; after?: Json }, indent: string): Line[] {
  const side = (sign: Sign, value: Json | undefined): Line[] => {
    if (value === undefined) return [];
    // A stand-in key, so that the writer decides whether the value goes beside the path or below it.
    const [first = "", ...rest] = yamlLines({ k: value });
    return [`${path}${first.slice(1)}`, ...rest].map((text) => [sign, indent, text]);
  };
  return [...side("-", before), ...side("+", after)];
}

function yamlLines(value: Json): string[] {
  return stringifyYaml(value).replace(/\n$/, "").split("\n");
}
