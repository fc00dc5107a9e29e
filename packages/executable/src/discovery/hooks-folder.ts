import { sep } from "node:path";

/** The file's path below the nearest `hooks` folder, or its bare name if it lies in none. */
export function belowHooksFolder(path: string): string {
  const parts = path.split(sep);
  const at = parts.lastIndexOf("hooks", -2);
  return parts.slice(at < 0 ? -1 : at + 1).join("/");
}

/** Why the operator's search of the hooks folder would pass this file over, if it would. */
export function whySkipped(relativePath: string): string | undefined {
  const folders = relativePath.split("/");
  const name = folders.pop() ?? "";
  const skipped = folders.find((folder) => folder === "lib" || folder === "venv" || folder.startsWith("."));
  if (skipped) return `it does not look into ${skipped}/. Move the file out of that folder.`;
  if (name.startsWith(".")) return "its name starts with a dot. Rename it.";
  const extension = /\.(?:yaml|json|md|txt)$/.exec(name)?.[0];
  return extension && `it takes no ${extension} file for a hook. Rename it.`;
}
