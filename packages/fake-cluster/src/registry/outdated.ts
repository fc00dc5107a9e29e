import type { KubeObject } from "@hookrig/manifests";

const outdated = new WeakSet<KubeObject>();

/** The same object, to be read without the fields that its schema has lost since it was written. */
export function outdatedCopy(stored: KubeObject): KubeObject {
  const copy = { ...stored };
  outdated.add(copy);
  return copy;
}

export function isOutdated(stored: KubeObject): boolean {
  return outdated.has(stored);
}
