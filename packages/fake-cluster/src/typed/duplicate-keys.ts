import { visitJsonKeys } from "@hookrig/manifests/internal";

export interface KeyFault {
  problem: "duplicate" | "unknown";
  path: string;
}

/** The repeated keys of well-formed JSON text, and among them in the text's order those of the `unknown` paths. */
export function keyFaults(text: string, unknown: ReadonlySet<string>, limit: number): KeyFault[] {
  const faults: KeyFault[] = [];
  // Spelling out the path of every key would be slow in deep data.
  const deepest = Math.max(0, ...Array.from(unknown, (path) => path.split(/[.[]/).length));
  visitJsonKeys(text, ({ path, isRepeated }) => {
    const isUnknown = path.length <= deepest && unknown.has(joinPath(path));
    if (isUnknown !== isRepeated) faults.push({ problem: isUnknown ? "unknown" : "duplicate", path: joinPath(path) });
    return faults.length >= limit;
  });
  return faults;
}

export function joinPath(steps: readonly (string | number)[]): string {
  return steps.map((step, i) => (typeof step === "number" ? `[${step}]` : i > 0 ? `.${step}` : step)).join("");
}
