import { lstatSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";

/** Folders that serve one run after another, since to make and remove them is half of what a run costs. */
export class KeptFolders {
  readonly #stamps = new Map<string, string>();
  readonly #folders: string[] = [];

  constructor(roots: string[]) {
    for (const root of roots) this.#remember(root);
  }

  /** Removes what was added since. Gives false if an entry is gone or replaced, or something cannot be removed. */
  restore(): boolean {
    try {
      // First, so that no link that has taken a folder's place is followed.
      for (const [path, stamp] of this.#stamps) if (stampOf(path) !== stamp) return false;
      for (const path of this.#folders.flatMap(entriesOf))
        if (!this.#stamps.has(path)) rmSync(path, { recursive: true });
      return true;
    } catch {
      return false;
    }
  }

  #remember(path: string): void {
    this.#stamps.set(path, stampOf(path));
    if (!lstatSync(path).isDirectory()) return;
    this.#folders.push(path);
    for (const entry of entriesOf(path)) this.#remember(entry);
  }
}

function stampOf(path: string): string {
  const stats = lstatSync(path);
  // An inode's number may be given out again, and a link cannot be changed but by making it anew.
  return `${stats.ino} ${stats.mode} ${stats.isSymbolicLink() ? stats.ctimeMs : ""}`;
}

function entriesOf(folder: string): string[] {
  return readdirSync(folder).map((name) => join(folder, name));
}
