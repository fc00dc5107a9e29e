import { type Dirent, existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import type { Bundle, FileReads } from "../messages";

const ROOT_MARKS = ["module.yaml", "Chart.yaml", "package.json"];

interface Setting {
  bundle: Bundle;
  env: Record<string, string>;
  moduleDir: string | undefined;
}

/** In a build, every source's place is the built file's, under `hooks`. What it finds from there must be there too. */
export function unshippedFiles({ places, paths }: FileReads, { bundle, env, moduleDir }: Setting): string[] {
  if (paths.length === 0) return [];
  const above = foldersAbove(bundle.entry);
  const project = above.find((folder) => ROOT_MARKS.some((mark) => existsSync(join(folder, mark))));
  const roots = [moduleDir && realpathSync(moduleDir), project].filter((root) => root !== undefined);
  const hookFolders = [
    ...roots.map((root) => join(root, "hooks")),
    ...above.map((folder) => join(folder, "hooks")).filter((folder) => existsSync(folder)),
  ].flatMap(withSubfolders);

  const isOwn = (path: string) => [...places, ...roots].some((folder) => isWithin(folder, path));
  const isNamedOutright = (path: string) =>
    bundle.code.includes(JSON.stringify(path)) || Object.values(env).some((value) => isWithin(value, path));
  const isShipped = (path: string) =>
    places.some((place) => hookFolders.some((folder) => existsSync(join(folder, relative(place, path)))));
  return paths
    .filter((path) => isOwn(path) && existsSync(path) && !isNamedOutright(path) && !isShipped(path))
    .map(
      (path) =>
        `the hook reads ${relative(dirname(bundle.entry), path) || "."} from the place of its source, but its built file looks from hooks/, and will not find it. Import it, so that it is bundled, or ship it there too.`,
    );
}

function isWithin(folder: string, path: string): boolean {
  return folder !== "" && (path + sep).startsWith(join(folder, sep));
}

function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

function withSubfolders(folder: string): string[] {
  let entries: Dirent[] = [];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    // A module that was never built has no such folder yet.
  }
  const inner = entries.filter((entry) => entry.isDirectory() && entry.name !== "node_modules");
  return [folder, ...inner.flatMap(({ name }) => withSubfolders(join(folder, name)))];
}
