import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../errors/input-error";
import { describeType, refuseOversized } from "./text";

const CHUNK_SIZE = 64 * 1024;

const CAUSES: Record<string, string> = {
  ENOENT: "no such file. Check the path; a relative one starts at the working directory.",
  ENOTDIR: "no such file, since a part of the path is not a folder.",
  EISDIR: "this is a folder. Name a file in it.",
  EACCES: "no permission to read it.",
  EPERM: "no permission to read it.",
};

/** The absolute path of a `file:` URL, or of a path relative to the working directory. */
export function toPath(path: string | URL): string {
  if (typeof path === "string" && !path.startsWith("file://")) return resolve(path);
  const url = typeof path === "string" ? path : path?.href;
  if (typeof url !== "string") throw new InputError(`Expected a path or a file: URL, but got ${describeType(path)}.`);
  try {
    return resolve(fileURLToPath(url));
  } catch {
    throw new InputError(`${url}: not the URL of a local file. Give a path or a file: URL.`);
  }
}

export function readFileBytes(path: string | URL): Uint8Array {
  const absolute = toPath(path);
  const name = typeof path === "string" ? path : absolute;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(absolute, "r");
    return readToEnd(descriptor, name);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`${name}: ${CAUSES[code] ?? `cannot be read: ${message}`}`, { cause: error });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

// A pipe has no size to ask for, so the limit is also checked as the bytes come.
function readToEnd(descriptor: number, name: string): Uint8Array {
  const { size } = fstatSync(descriptor);
  refuseOversized(size, name);
  const chunks: Buffer[] = [];
  for (let total = 0; ; refuseOversized(total, name)) {
    const chunk = Buffer.allocUnsafe(Math.max(size - total, CHUNK_SIZE));
    const count = readSync(descriptor, chunk);
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(count < chunk.length ? Buffer.from(chunk.subarray(0, count)) : chunk);
    total += count;
  }
}
