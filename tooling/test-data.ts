import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, test } from "vitest";

/** The path of a file under `recordings/`. */
export function recordingPath(name: string): string {
  return fileURLToPath(new URL(`../recordings/${name}`, import.meta.url));
}

export function readRecording(name: string) {
  return JSON.parse(readFileSync(recordingPath(name), "utf8"));
}

/** A suite that is skipped, aloud, when something it needs is `missing`. */
export function describeUnless(missing: string | undefined, title: string, suite: () => void): void {
  describe(title, () => {
    if (missing === undefined) return suite();
    process.stderr.write(`SKIPPED ${title}: ${missing}\n`);
    test.skip(missing, () => {});
  });
}

/** A suite over public data that may not be copied here. It gets the path of `name` in the folder `../shared`. */
export function describeShared(title: string, name: string, suite: (path: string) => void): void {
  const path = fileURLToPath(new URL(`../../shared/${name}`, import.meta.url));
  describeUnless(existsSync(path) ? undefined : `../shared/${name} is absent`, title, () => suite(path));
}
