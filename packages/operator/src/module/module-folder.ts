import { existsSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { JsonObject } from "@hookrig/core";
import { InputError, parseValues, readFileBytes, toPath } from "@hookrig/manifests/internal";
import { sectionOf } from "../values/section";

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

/** Deckhouse reads the name from module.yaml, and addon-operator from a folder such as `040-node-manager`. */
export function readModuleName(folder: string): string {
  const nameIn = (file: string) => {
    const { name } = readOptional(folder, file);
    return typeof name === "string" && name !== "" ? name : undefined;
  };
  return nameIn("module.yaml") ?? /^\d+-(.+)$/.exec(basename(folder))?.[1] ?? nameIn("Chart.yaml") ?? basename(folder);
}

/** The module's section of its values.yaml. Deckhouse also takes a file that has no such key as the section itself. */
export function readStaticValues(folder: string, key: string | undefined): JsonObject {
  const document = readOptional(folder, "values.yaml");
  if (key === undefined) return document;
  if (Object.hasOwn(document, key)) return sectionOf(document, key) ?? {};
  return Object.fromEntries(Object.entries(document).filter(([name]) => name !== "global" && name !== `${key}Enabled`));
}

/** As addon-operator makes it: `node-manager` is `nodeManager`, and a digit ends a word, so `k8s` is `k8S`. */
export function moduleKey(name: string): string {
  const words = name.trim().split(/[-_.\s]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=\d)(?=[A-Za-z])/);
  return words
    .filter(Boolean)
    .map((word, index) =>
      index === 0 ? word.toLowerCase() : word.charAt(0).toUpperCase() + word.slice(1).toLowerCase(),
    )
    .join("");
}

function readOptional(folder: string, name: string): JsonObject {
  const path = ifPresent(folder, name);
  return path === undefined ? {} : parseValues(readFileBytes(path), path);
}
