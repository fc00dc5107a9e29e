import { existsSync } from "node:fs";
import { sep } from "node:path";

const GLOBAL_FOLDERS = ["global-hooks", "global"];

/** The file's path below the nearest `hooks` folder, or its bare name if it lies in none. */
export function belowHooksFolder(path: string): string {
  const parts = path.split(sep);
  const at = parts.lastIndexOf("hooks", -2);
  return parts.slice(at < 0 ? -1 : at + 1).join("/");
}

/** Why the operator's search of the hooks folder would pass this file over, if it would. */
export function whySkipped(relativePath: string, skippedFolders = ["lib", "venv"]): string | undefined {
  const folders = relativePath.split("/");
  const name = folders.pop() ?? "";
  const skipped = folders.find((folder) => skippedFolders.includes(folder) || folder.startsWith("."));
  if (skipped) return `it does not look into ${skipped}/. Move the file out of that folder.`;
  if (name.startsWith(".")) return "its name starts with a dot. Rename it.";
  const extension = /\.(?:yaml|json|md|txt)$/.exec(name)?.[0];
  return extension && `it takes no ${extension} file for a hook. Rename it.`;
}

/** The nearest folder above the file that is named as one of global hooks, and the file's path below it. */
export function globalFolderOf(path: string): { folder: string; below: string } | undefined {
  const parts = path.split(sep);
  const at = Math.max(...GLOBAL_FOLDERS.map((name) => parts.lastIndexOf(name, -2)));
  return at < 0 ? undefined : { folder: parts.slice(0, at + 1).join(sep), below: parts.slice(at + 1).join("/") };
}

/** addon-operator names a global hook by its path below their folder, or from a `hooks` folder in that path on. */
export function globalHookName(path: string): string {
  const file = belowHooksFolder(path);
  const below = globalFolderOf(path)?.below ?? (path.endsWith(`${sep}hooks${sep}${file}`) ? `hooks/${file}` : file);
  return /(?:^|\/)(hooks\/.*)/s.exec(below)?.[1] ?? below;
}

/** As `whySkipped`, for the search of global hooks. */
export function whySkippedAsGlobal(path: string): string | undefined {
  const place = globalFolderOf(path);
  // A folder that is only called `global` may be anything.
  if (!place?.folder.endsWith("global-hooks")) return undefined;
  if (place.below.startsWith("hooks/") || !existsSync(`${place.folder}/hooks`)) return whySkipped(place.below, ["lib"]);
  return "where the folder of global hooks has a folder hooks/, it looks only there. Move the file into it.";
}
