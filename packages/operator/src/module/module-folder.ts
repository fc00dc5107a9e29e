import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { JsonObject } from "@hookrig/core";
import { InputError, parseValues, readFileBytes, toPath } from "@hookrig/manifests/internal";

/** The absolute path of a folder that must exist. */
export function requireFolder(given: string | URL, option: string): string {
  const path = toPath(given);
  if (existsSync(path) && statSync(path).isDirectory()) return path;
  throw new InputError(
    `${option}: there is no folder ${path}. A path is a URL, or is relative to the working directory.`,
  );
}

export function ifPresent(folder: string | undefined, name: string): string | undefined {
  return folder !== undefined && existsSync(join(folder, name)) ? join(folder, name) : undefined;
}

/** A YAML file of the folder; empty if there is none. */
export function readOptional(folder: string, name: string): JsonObject {
  const path = ifPresent(folder, name);
  return path === undefined ? {} : parseValues(readFileBytes(path), path);
}

export function nameInFile(folder: string, file: string): string | undefined {
  const { name } = readOptional(folder, file);
  return typeof name === "string" && name !== "" ? name : undefined;
}

/** Whether the operator finds a file to install in a module's `crds/`. */
export function holdsCRDs(crdFolder: string): boolean {
  const paths = readdirSync(crdFolder, { recursive: true, encoding: "utf8" });
  return paths.some((path) => /^(?!doc-|_).*\.yaml$/.test(basename(path)));
}
