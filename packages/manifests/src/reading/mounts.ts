import { accessSync, constants, statSync } from "node:fs";
import { posix } from "node:path";
import { InputError } from "../errors/input-error";
import { toError } from "../errors/to-error";
import { isObject } from "../json/objects";
import { toPath } from "./files";

/** For paths of a hook's image, the absolute local paths that stand in for them. */
export type Mounts = Readonly<Record<string, string>>;

const EXAMPLE = '{"/shell_lib.sh": "vendor/shell_lib.sh"}';

/** Checks the option `mounts`, and makes its paths plain and absolute. */
export function readMounts(given: Record<string, string | URL>, call: string): Mounts {
  if (!isObject(given as unknown) || Symbol.iterator in given) {
    throw new InputError(`${call}: mounts must be an object of paths, such as ${EXAMPLE}.`);
  }
  const mounts: Record<string, string> = {};
  for (const [key, local] of Object.entries(given)) {
    try {
      const image = imagePath(key);
      if (image in mounts) throw new InputError(`${image} is given twice. Keep one.`);
      mounts[image] = localPath(local);
    } catch (cause) {
      throw new InputError(`mounts[${JSON.stringify(key)}]: ${toError(cause).message}`, { cause });
    }
  }
  return mounts;
}

function imagePath(key: string): string {
  if (!key.startsWith("/") || key.includes("\0")) {
    throw new InputError(`the key must be an absolute path in the image, as in ${EXAMPLE}.`);
  }
  const path = posix.resolve(key);
  if (path === "/") throw new InputError("the root cannot be replaced. Mount the files and folders in it one by one.");
  if (/^\/proc(?:\/|$)/.test(path)) throw new InputError("/proc is the kernel's, and no part of an image.");
  return path;
}

function localPath(given: string | URL): string {
  if (given === "") throw new InputError('the local path is empty. For the current folder, write ".".');
  const path = toPath(given);
  try {
    accessSync(path, constants.R_OK);
  } catch (error) {
    const isDenied = (error as NodeJS.ErrnoException).code === "EACCES";
    throw new InputError(`${path} ${isDenied ? "may not be read" : "does not exist"}. Name a local file or folder.`);
  }
  const stats = statSync(path);
  if (stats.isFile() || stats.isDirectory()) return path;
  throw new InputError(`${path} is a device, a pipe or a socket. Name a file or a folder.`);
}
