// Bubblewrap makes a missing mount point in whatever folder holds it, which for root would be one on the real disk.
// So a folder that lacks one is replaced by a stand-in in the scratch folder, into which its entries are bound.
import { chmodSync, constants, cpSync, mkdtempSync, readdirSync, readlinkSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError } from "@hookrig/manifests/internal";
import { can } from "../process/access";
import { isFolder, lookUp, type View } from "./view";

/** Bubblewrap rereads the mount table for each bind, so a thousand take a second. */
const MAX_BOUND_FILES = 200;

export interface Layout {
  /** For bubblewrap. */
  args: string[];
  /** Moves what the hook has made in a stand-in to the real folder. */
  keepNewFiles(): void;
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
    const entries = entriesOf(place).filter(({ name }) => !node.children.has(name));
    const linksFiles = place.path !== "/" && isCrowded(place);
    for (const entry of entries) {
      const { name } = entry;
      const link = entry.isSymbolicLink() ? targetOf(join(place.local, name)) : undefined;
      if (link) symlinkSync(link, join(standIn, name));
      else if (linksFiles && entry.isFile()) symlinkSync(join(twinOf(place.path), name), join(standIn, name));
      else bind(below(place, name), { mayVanish: true });
    }
    for (const [name, child] of node.children) {
      const inner = below(place, name, child);
      if (needsTwin(child, inner)) bind({ ...inner, path: twinOf(inner.path) });
      show(child, inner, false);
    }
    if (place.isWritable && real?.isDirectory() && can(place.local, constants.W_OK)) {
      const known = new Set([...entries.map(({ name }) => name), ...node.children.keys()]);
      for (const name of node.children.keys()) known.add(basename(twinOf(name)));
      keepers.push(() => copyNewEntries(standIn, place.local, known));
    } else args.push("--remount-ro", place.path);
  }

  show(root, { path: "/", local: "/", isWritable: true }, false);
  return {
    args,
    keepNewFiles() {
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
    return (isFolder(child) ? found?.isDirectory() : found?.isFile()) && !needsTwin(child, below(place, name, child));
  });
}

function needsTwin(node: View, place: Place): boolean {
  return !hasMountPoints(node, place) && isCrowded(place);
}

/** Where a crowded folder is shown whole, for its stand-in to link to. As a neighbour, it keeps `../lib` right. */
function twinOf(path: string): string {
  return join(path, "..", `.${basename(path)}.hookrig`);
}

function isCrowded(place: Place): boolean {
  return entriesOf(place).filter((entry) => entry.isFile()).length > MAX_BOUND_FILES;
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

function copyNewEntries(standIn: string, folder: string, known: Set<string>): void {
  const filter = (path: string) => !lookUp(path)?.isSocket() && !lookUp(path)?.isFIFO();
  for (const name of readdirSync(standIn)) {
    if (known.has(name)) continue;
    cpSync(join(standIn, name), join(folder, name), { recursive: true, verbatimSymlinks: true, filter });
  }
}
