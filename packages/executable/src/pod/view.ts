import { lstatSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import type { Mounts } from "@hookrig/manifests/internal";
import { InputError } from "@hookrig/manifests/internal";

const MAX_LINKS = 40;

/** A path that is mounted, or that lies on the way to one. The root stands for the file system as the hook sees it. */
export interface View {
  mount?: { image: string; local: string; isWritable: boolean };
  children: Map<string, View>;
}

/** Outer mounts go first, since the links in them decide where the inner ones lie. */
export function viewOf(mounts: Mounts): View {
  const root: View = { children: new Map() };
  const depth = (path: string) => path.split("/").length;
  for (const [image, local] of Object.entries(mounts).sort(([a], [b]) => depth(a) - depth(b))) {
    addMount(root, image, local, false);
  }
  return root;
}

/** A link on the way is followed. One at `image` itself is replaced, so that its target stays as it is. */
export function addMount(root: View, image: string, local: string, isWritable: boolean): void {
  const refuse = (problem: string) => new InputError(`mounts[${JSON.stringify(image)}]: ${problem}`);
  const names = resolve(root, image, { followsLast: false });
  if (!names) throw refuse("the links on this path form a loop.");
  if (!lookUp(local)) throw refuse(`${local} no longer exists.`);
  let node = root;
  for (const name of names) {
    if (node.mount && !isFolder(node)) throw refuse(`it lies below ${node.mount.image}, where a file is mounted.`);
    const child = node.children.get(name) ?? { children: new Map() };
    node.children.set(name, child);
    node = child;
  }
  if (node.mount) throw refuse(`a link makes this the same path as ${node.mount.image}. Keep one.`);
  node.mount = { image, local: realpathSync(local), isWritable };
  if (node.children.size > 0 && !isFolder(node)) throw refuse("this is a file, but other mounts lie below it.");
}

export function isFolder({ mount }: View): boolean {
  return !mount || statSync(mount.local).isDirectory();
}

/** The local file that the hook gets when it opens `path`. */
export function localPathOf(root: View, path: string): string {
  const names = resolve(root, path, { followsLast: true });
  return names ? locate(root, names).local : path;
}

/** Whether the hook finds anything at `path`. */
export function exists(root: View, path: string): boolean {
  const names = resolve(root, path, { followsLast: true });
  if (!names) return false;
  const { local, isOurs } = locate(root, names);
  return isOurs || lookUp(local) !== undefined;
}

/** The innermost mount in which `path` ends. */
export function mountOf(root: View, path: string): string | undefined {
  const names = resolve(root, path, { followsLast: true });
  return names && locate(root, names).mount;
}

/** The first link in a mount by which `path` ends outside that mount. */
export function linkOutOfMount(root: View, path: string): { path: string; mount: string; leadsTo: string } | undefined {
  const links: string[][] = [];
  const end = resolve(root, path, { followsLast: true, onLink: (names) => links.push(names) });
  if (!end) return undefined;
  for (const link of links) {
    const { mount } = locate(root, link);
    const staysInside = end.some((_, index) => locate(root, end.slice(0, index + 1)).mount === mount);
    if (mount && !staysInside) return { path: join("/", ...link), mount, leadsTo: join("/", ...end) };
  }
  return undefined;
}

/** The names of a path that has no link left in it, or undefined for a loop. */
function resolve(
  root: View,
  path: string,
  { followsLast, onLink }: { followsLast: boolean; onLink?: (names: string[]) => void },
): string[] | undefined {
  const pending = path.split("/");
  let names: string[] = [];
  let links = 0;
  for (let name = pending.shift(); name !== undefined; name = pending.shift()) {
    if (name === "..") names.pop();
    if (name === "" || name === "." || name === "..") continue;
    const { local, isOurs } = locate(root, [...names, name]);
    if (isOurs || (pending.length === 0 && !followsLast) || !lookUp(local)?.isSymbolicLink()) {
      names.push(name);
      continue;
    }
    if (++links > MAX_LINKS) return undefined;
    onLink?.([...names, name]);
    const target = readlinkSync(local);
    if (target.startsWith("/")) names = [];
    pending.unshift(...target.split("/"));
  }
  return names;
}

function locate(root: View, names: string[]): { local: string; isOurs: boolean; mount: string | undefined } {
  let node: View | undefined = root;
  let local = "/";
  let mount: string | undefined;
  for (const name of names) {
    node = node?.children.get(name);
    local = node?.mount?.local ?? join(local, name);
    mount = node?.mount?.image ?? mount;
  }
  return { local, isOurs: node !== undefined, mount };
}

/** Follows no link at the end. What this user cannot reach counts as absent. */
export function lookUp(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
