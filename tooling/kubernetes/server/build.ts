import { mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { go } from "./go";
import { pinnedVersion } from "./version";

export interface Build {
  version: string;
  /** Holds a program for each `main` package of the Go module. */
  folder: string;
}

export function cacheFolder(version: string): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "hookrig", "kubernetes", version);
}

/** Go's own cache makes this quick when nothing has changed. */
export async function build(signal: AbortSignal): Promise<Build> {
  const version = await pinnedVersion(signal);
  const folder = cacheFolder(version);
  mkdirSync(folder, { recursive: true });
  console.error(`Building Kubernetes ${version} into ${folder}. A first build takes about ten minutes.`);
  // Unstamped, the server calls itself v0.0.0-master, which charts with a `kubeVersion` refuse.
  const stamp = `-X k8s.io/component-base/version.gitVersion=v${version}`;
  await go(["build", "-buildvcs=false", `-ldflags=-s -w ${stamp}`, "-o", `${folder}/`, "./..."], signal);
  return { version, folder };
}
