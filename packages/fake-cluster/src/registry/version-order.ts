import { compareBytes } from "@hookrig/manifests/internal";

/** The order of discovery: stable before beta before alpha, higher numbers first, and other names last. */
export function compareVersions(a: string, b: string): number {
  const [x, y] = [rank(a), rank(b)];
  return y.stage - x.stage || y.major - x.major || y.minor - x.minor || compareBytes(a, b);
}

function rank(version: string) {
  const [, major, stage, minor] = /^v(\d+)(?:(alpha|beta)(\d+))?$/.exec(version) ?? [];
  if (major === undefined) return { stage: 0, major: 0, minor: 0 };
  return { stage: stage === "alpha" ? 1 : stage === "beta" ? 2 : 3, major: Number(major), minor: Number(minor ?? 0) };
}
