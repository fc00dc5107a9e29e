import { chmodSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { InputError, toError } from "@hookrig/manifests/internal";

/** Throws unless the operator would take a file at `out` for a batch hook, and nothing is lost by writing it. */
export function checkOutputPath(out: string, entry: string): void {
  if (out === "-") throw new InputError("--out takes the file to write, such as hooks/main, not -.");
  const existing = onOutput(out, () => statSync(out, { throwIfNoEntry: false }));
  if (existing?.isDirectory() || /[\\/]$/.test(out)) {
    throw new InputError(`--out ${out} is a folder. Name the file, such as ${join(out, "main")}.`);
  }
  if (existing && !existing.isFile()) throw new InputError(`--out ${out} is not a regular file. Name another.`);
  if (basename(out).includes(".")) {
    const bare = basename(out).split(".").find(Boolean) ?? "main";
    throw new InputError(
      `--out ${out}: the operator takes a file with a dot in its name for a shell hook, or skips it. Write --out ${join(dirname(out), bare)}.`,
    );
  }
  const source = statSync(entry);
  if (existing?.ino === source.ino && existing.dev === source.dev) {
    throw new InputError(`--out ${out} is the entry itself. Name another file.`);
  }
  const skipped = foldersUnderHooks(out).find((name) => name === "lib" || name === "venv" || name.startsWith("."));
  if (skipped) {
    throw new InputError(
      `--out ${out}: the operator does not look for hooks in a folder called "${skipped}". Choose another.`,
    );
  }
}

/** Replaces `out` in one step, so that a reader sees the old file or the new one. */
export function writeExecutable(out: string, script: string): void {
  const draft = join(dirname(out), `.hookrig-${process.pid}.tmp`);
  onOutput(out, () => {
    mkdirSync(dirname(out), { recursive: true });
    try {
      writeFileSync(draft, script);
      // Not left to the umask: the operator seldom runs as the user who built the file.
      chmodSync(draft, 0o755);
      renameSync(draft, out);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

function foldersUnderHooks(out: string): string[] {
  const folders = dirname(resolve(out)).split(sep);
  return folders.includes("hooks") ? folders.slice(folders.lastIndexOf("hooks") + 1) : [];
}

function onOutput<T>(out: string, use: () => T): T {
  try {
    return use();
  } catch (cause) {
    throw new InputError(`--out ${out} cannot be written: ${toError(cause).message}`, { cause });
  }
}
