// Bubblewrap makes a missing mount point in whatever folder holds it, which for root would be one on the real disk.
// So a folder that lacks one is replaced by a stand-in in the scratch folder, into which its entries are bound.
import { chmodSync, constants, cpSync, mkdtempSync, readdirSync, readlinkSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@hookrig/manifests/internal";
import { can } from "../process/access";
import { isFolder, lookUp, type View } from "./view";

export interface Layout {
  /** For bubblewrap. */
  args: string[];
  /** Does to the real folders what the hook has done to their stand-ins. */
  keepChanges(): void;
}

interface Place {
  /** As the hook sees it. */
  path: string;
  /** What it would show if nothing were mounted below it. */
  local: string;
  isWritable: boolean;
}

/** Makes the stand-ins for a view in `scratch`. */
export function layOut(root: View, scratch: string): Layout {
  const args: string[] = [];
  const keepers: (() => void)[] = [];

  function bind({ path, local, isWritable }: Place, { mayVanish = false } = {}): void {
    args.push(`${isWritable ? "--dev-bind" : "--ro-bind"}${mayVanish ? "-try" : ""}`, local, path);
  }

  function show(node: View, place: Place, isShownAlready: boolean): void {
    if (!hasMountPoints(node, place)) {
      showStandIn(node, place);
      return;
    }
    if (!isShownAlready || node.mount) bind(place);
    for (const [name, child] of node.children) show(child, below(place, name, child), true);
  }

  function showStandIn(node: View, place: Place): void {
    const standIn = mkdtempSync(join(scratch, "folder-"));
    const real = lookUp(place.local);
    chmodSync(standIn, real?.isDirectory() ? real.mode | 0o700 : 0o755);
    args.push("--bind", standIn, place.path);
    const bound = new Set(node.children.keys());
    // A link cannot be bound, so the stand-in gets a copy.
    const links = new Map<string, string>();
    for (const entry of entriesOf(place).filter(({ name }) => !node.children.has(name))) {
      const { name } = entry;
      const target = entry.isSymbolicLink() ? targetOf(join(place.local, name)) : undefined;
      if (target) {
        symlinkSync(target, join(standIn, name));
        links.set(name, target);
      } else {
        bind(below(place, name), { mayVanish: true });
        bound.add(name);
      }
    }
    for (const [name, child] of node.children) show(child, below(place, name, child), false);
    // A folder that is only made on the way to a mount is the call's own, and goes with the scratch folder.
    if (!real?.isDirectory()) return;
    if (place.isWritable && can(place.local, constants.W_OK)) {
      keepers.push(() => copyChanges(standIn, place.local, bound, links));
    } else args.push("--remount-ro", place.path);
  }

  show(root, { path: "/", local: "/", isWritable: true }, false);
  return {
    args,
    keepChanges() {
      for (const keep of keepers) keep();
    },
  };
}

function below({ path, local, isWritable }: Place, name: string, node?: View): Place {
  return { local: join(local, name), isWritable, ...node?.mount, path: join(path, name) };
}

function hasMountPoints(node: View, place: Place): boolean {
  return [...node.children].every(([name, child]) => {
    const found = lookUp(join(place.local, name));
    return isFolder(child) ? found?.isDirectory() : found?.isFile();
  });
}

function entriesOf({ path, local }: Place) {
  if (!lookUp(local)?.isDirectory() || !can(local, constants.X_OK)) return [];
  if (can(local, constants.R_OK)) return readdirSync(local, { withFileTypes: true });
  throw new InputError(`Nothing can be added to ${path}, since this user may not list it. Mount the whole folder.`);
}

function targetOf(link: string): string | undefined {
  try {
    return readlinkSync(link);
  } catch {
    return undefined;
  }
}

/** The kernel refuses to remove or replace what is `bound`, so only the links and the new names can differ. */
function copyChanges(standIn: string, folder: string, bound: Set<string>, links: Map<string, string>): void {
  const filter = (path: string) => !lookUp(path)?.isSocket() && !lookUp(path)?.isFIFO();
  for (const name of new Set([...links.keys(), ...readdirSync(standIn)])) {
    if (bound.has(name)) continue;
    const [from, to] = [join(standIn, name), join(folder, name)];
    if (links.has(name)) {
      if (targetOf(from) === links.get(name)) continue;
      rmSync(to, { force: true });
    }
    if (lookUp(from)) cpSync(from, to, { recursive: true, verbatimSymlinks: true, preserveTimestamps: true, filter });
  }
}
