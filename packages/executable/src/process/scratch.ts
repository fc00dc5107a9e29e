import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { Family } from "./family";
import { nowOrOnExit } from "./on-exit";
import { guard, stopGuarding } from "./watchdog";

/** Where version managers and `pip install --user` keep what an interpreter needs to start. */
const TOOLCHAINS = [".asdf", ".config/mise", ".local", ".pyenv", ".tool-versions", ".volta", "Library/Python"];

/** A folder for one call of a hook, which only this user can enter. */
export interface Scratch {
  root: string;
  /** Is ended before the folder is removed. */
  family: Family;
  /** Stands in for the user's, so that `~/.kube/config` is ours. */
  home: string;
  tmp: string;
  /** An empty working directory. */
  work: string;
  /** Gives the file's path. */
  write(name: string, content: string): string;
}

/** An abort ends the family and removes the folder at once, since a rig's `close` does not wait for the run. */
export async function withScratch<T>(use: (scratch: Scratch) => Promise<T>, signal?: AbortSignal): Promise<T> {
  const root = mkdtempSync(resolve(tmpdir(), "hookrig-"));
  const family: Family = new Family(root, () => guard(root, family));
  const cleanUp = nowOrOnExit(() => {
    try {
      family.kill();
      remove(root);
    } finally {
      stopGuarding(root);
    }
  });
  const onAbort = () => {
    family.kill();
    try {
      remove(root);
    } catch {
      // A dying process may still write there, and `cleanUp` tries again.
    }
  };
  signal?.addEventListener("abort", onAbort);
  const folder = (path: string) => {
    mkdirSync(path, { recursive: true, mode: 0o700 });
    return path;
  };
  const place = (name: string) => {
    folder(dirname(join(root, name)));
    return join(root, name);
  };
  try {
    guard(root, family);
    for (const name of TOOLCHAINS) {
      if (existsSync(join(homedir(), name))) symlinkSync(join(homedir(), name), place(`home/${name}`));
    }
    return await use({
      root,
      family,
      home: folder(join(root, "home")),
      tmp: folder(join(root, "tmp")),
      work: folder(join(root, "work")),
      write(name, content) {
        const path = place(name);
        writeFileSync(path, content, { mode: 0o600 });
        return path;
      },
    });
  } finally {
    signal?.removeEventListener("abort", onAbort);
    cleanUp();
  }
}

function remove(root: string): void {
  const options = { recursive: true, force: true, maxRetries: 2 };
  try {
    rmSync(root, options);
  } catch {
    unlock(root);
    rmSync(root, options);
  }
}

/** A hook may leave read-only folders, as `go` does. */
function unlock(folder: string): void {
  chmodSync(folder, 0o700);
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) unlock(join(folder, entry.name));
  }
}
