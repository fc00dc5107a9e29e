import { join, posix } from "node:path";
import type { Mounts } from "@hookrig/manifests/internal";

/** Where a file of the image lies here: in the deepest mount that holds it, or else at its own path. */
export function localPath(imagePath: string, mounts: Mounts): string {
  const holders = Object.entries(mounts)
    .map(([image, local]) => ({ local, rest: posix.relative(image, imagePath) }))
    .filter(({ rest }) => rest !== ".." && !rest.startsWith("../"));
  const [deepest] = holders.sort((a, b) => a.rest.length - b.rest.length);
  return deepest ? join(deepest.local, deepest.rest) : imagePath;
}
