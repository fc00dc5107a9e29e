import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Problem } from "../problem";
import { download, GO_MODULE, go } from "./go";

export const KUBERNETES = "k8s.io/kubernetes";
const ETCD = "go.etcd.io/etcd/server/v3";

/** What `go mod edit -json` prints. */
export interface GoMod {
  Module: { Path: string };
  Go: string;
  Require: { Path: string; Version: string }[];
  Replace?: { Old: { Path: string }; New: { Path: string; Version?: string } }[] | null;
}

const readGoMod = async (file: string, signal: AbortSignal): Promise<GoMod> =>
  JSON.parse(await go(["mod", "edit", "-json", file], signal));

/** Kubernetes 1.x.y publishes its libraries as v0.x.y. */
const libraryVersion = (version: string) => version.replace(/^1\./, "v0.");

function required(goMod: GoMod, module: string): string {
  const version = goMod.Require.find(({ Path }) => Path === module)?.Version;
  if (version === undefined) throw new Problem(`The go.mod of ${goMod.Module.Path} does not require ${module}.`);
  return version;
}

/** The Kubernetes version of a go.mod, such as `1.34.4`. */
export function versionIn(goMod: GoMod): string {
  const version = required(goMod, KUBERNETES).slice(1);
  const behind = goMod.Replace?.find(
    ({ New }) => New.Path.startsWith("k8s.io/") && New.Version !== libraryVersion(version),
  );
  if (behind) {
    throw new Problem(
      `go.mod has Kubernetes ${version} but ${behind.New.Path} ${behind.New.Version}. Run: pnpm kubernetes:pin ${version}`,
    );
  }
  return version;
}

export async function pinnedVersion(signal: AbortSignal): Promise<string> {
  return versionIn(await readGoMod("go.mod", signal));
}

/** Kubernetes finds its libraries in its own `staging` folder, so a module that imports it must replace each one. */
export function goModFor(version: string, upstream: GoMod, own: GoMod): string {
  const libraries = (upstream.Replace ?? []).filter(({ New }) => New.Path.startsWith("./staging/"));
  return [
    `module ${own.Module.Path}`,
    // This line decides some answers, through the standard library. `go mod tidy` raises it if it must.
    `go ${own.Go}`,
    "require (",
    `\t${KUBERNETES} v${version}`,
    `\t${ETCD} ${required(upstream, "go.etcd.io/etcd/client/v3")}`,
    ")",
    "replace (",
    ...libraries.map(({ Old }) => `\t${Old.Path} => ${Old.Path} ${libraryVersion(version)}`),
    ")\n",
  ].join("\n");
}

/** Rewrites go.mod and go.sum for another version, or leaves both as they were. */
export async function pin(wanted: string, signal: AbortSignal): Promise<string> {
  const version = /^v?(1\.\d+\.\d+(-(alpha|beta|rc)\.\d+)?)$/.exec(wanted)?.[1];
  if (!version) throw new Problem(`${JSON.stringify(wanted)} is no Kubernetes release. Write it in full, as 1.35.0.`);
  const before = ["go.mod", "go.sum"]
    .map((name) => join(GO_MODULE, name))
    .map((path) => ({ path, bytes: readFileSync(path) }));
  try {
    const own = await readGoMod("go.mod", signal);
    const upstream = await readGoMod((await download(`${KUBERNETES}@v${version}`, signal)).GoMod, signal);
    writeFileSync(join(GO_MODULE, "go.mod"), goModFor(version, upstream, own));
    await go(["mod", "tidy"], signal);
    return version;
  } catch (error) {
    for (const { path, bytes } of before) writeFileSync(path, bytes);
    throw error;
  }
}
