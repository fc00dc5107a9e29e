import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { compareBytes, InputError, toError } from "@hookrig/manifests/internal";

const TEST_FILE_NAME = /\.hooktest\.ya?ml$/i;
const FOREIGN_FOLDER = /^(?:\..*|node_modules|vendor|venv)$/;

/** The test files that the arguments name, each once. A file that is named outright may be called anything. */
export function findTestFiles(paths: string[]): string[] {
  const byIdentity = new Map<string, string>();
  for (const file of (paths.length > 0 ? paths : ["."]).flatMap(filesOf)) {
    const identity = file !== "-" && isFile(file) ? realpathSync(file) : file;
    if (!byIdentity.has(identity)) byIdentity.set(identity, file);
  }
  return [...byIdentity.values()];
}

function filesOf(path: string): string[] {
  if (path === "-") return [path];
  if (!existsSync(path)) throw new InputError(`${path}: no such file or folder.`);
  if (!statSync(path).isDirectory()) return [path];
  const files = search(path);
  if (files.length > 0) return files;
  throw new InputError(
    `no test files: nothing under ${path === "." ? "the working directory" : path} is named *.hooktest.yaml.`,
  );
}

function search(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return FOREIGN_FOLDER.test(entry.name) ? [] : search(path);
    // Editors and macOS leave hidden copies beside a file.
    return TEST_FILE_NAME.test(entry.name) && !/^\.[_#]/.test(entry.name) ? path : [];
  });
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareBytes(a.name, b.name));
  } catch (cause) {
    throw new InputError(`${folder} cannot be searched: ${toError(cause).message}`, { cause });
  }
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}
