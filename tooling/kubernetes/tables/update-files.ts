import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const MOST_SHOWN = 20;

/** Writes the `texts` that differ from their files, unless it only checks. Tells whether any differed. */
export function updateFiles(
  root: string,
  texts: Record<string, string>,
  { check, log }: { check: boolean; log: (line: string) => void },
): boolean {
  let changed = false;
  for (const [name, text] of Object.entries(texts)) {
    const path = join(root, name);
    const old = existsSync(path) ? readFileSync(path, "utf8") : "";
    log(`${name}: ${old === text ? "up to date" : check ? "differs" : "written"}`);
    if (old === text) continue;
    changed = true;
    if (!check) writeFileSync(path, text);
    for (const line of [...linesOnlyIn(old, text, "-"), ...linesOnlyIn(text, old, "+")]) log(`  ${line}`);
  }
  return changed;
}

/** The start of a row names it. */
function linesOnlyIn(text: string, other: string, sign: string): string[] {
  const others = new Set(other.split("\n"));
  const lines = text.split("\n").filter((line) => !others.has(line));
  const shown = lines.slice(0, MOST_SHOWN).map((line) => `${sign} ${line.slice(0, 110)}`);
  return lines.length > MOST_SHOWN ? [...shown, `${sign} and ${lines.length - MOST_SHOWN} more`] : shown;
}
