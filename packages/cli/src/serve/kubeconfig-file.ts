import { existsSync, mkdirSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { InputError } from "@hookrig/manifests/internal";

const MARK = "# Written by hookrig serve, which replaces this file only for as long as it is unchanged.\n";
const MAX_OWN_SIZE = 8192;
const CURE = "Name another file with --kubeconfig, or leave the flag out to get a temporary one.";

/** Writes a new file, or one that is empty or just as an earlier run left it. Any other is refused. */
export function writeKubeconfig(path: string, kubeconfig: string): void {
  if (path === "-") throw new InputError(`The kubeconfig cannot go to standard output. ${CURE}`);
  const text = MARK + kubeconfig;
  try {
    if (realPlace(path) === realPlace(join(homedir(), ".kube", "config"))) {
      throw new InputError(`${path} is your own kubeconfig, which hookrig never touches. ${CURE}`);
    }
    const exists = existsSync(path);
    if (exists && !isReplaceable(path, text)) {
      throw new InputError(`${path} exists, and hookrig serve did not write it, or it has changed since. ${CURE}`);
    }
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: exists ? "w" : "wx", mode: 0o600 });
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    throw new InputError(`Cannot write ${path}: ${(cause as Error).message}. ${CURE}`, { cause });
  }
}

function isReplaceable(path: string, text: string): boolean {
  const stats = statSync(path);
  if (!stats.isFile() || stats.size > MAX_OWN_SIZE) return false;
  return stats.size === 0 || lastingPart(readFileSync(path, "utf8")) === lastingPart(text);
}

/** Without what differs from run to run: the port, and whether and with which authority it was TLS. */
function lastingPart(text: string): string {
  return text
    .replace(/http:\/\/127\.0\.0\.1:\d+\n {4}insecure-skip-tls-verify: true$/m, "SERVER")
    .replace(/https:\/\/127\.0\.0\.1:\d+\n {4}certificate-authority-data: [\w+/=]+$/m, "SERVER");
}

/** Where a path leads through links, whether or not its last parts exist. */
function realPlace(path: string): string {
  return existsSync(path) ? realpathSync.native(path) : join(realPlace(dirname(path)), basename(path));
}
