import { existsSync } from "node:fs";
import type { JsonObject } from "@hookrig/manifests";
import { parseDocuments } from "@hookrig/manifests";
import { InputError, isObject, readFileBytes } from "@hookrig/manifests/internal";

/** How a loader reaches the disk, so that a cache can learn which files a result rests on. */
export interface Files {
  read(path: string): Uint8Array;
  exists(path: string): boolean;
}

export const DISK: Files = { read: readFileBytes, exists: existsSync };

/** The first document of a schema file: Go's readers look no further. */
export function parseSchemaFile(bytes: Uint8Array, path: string): JsonObject {
  const [document = {}] = parseDocuments(bytes, { source: path });
  if (isObject(document)) return document;
  throw new InputError(
    `${path}: a schema is a map of keywords, such as "type: object", but this file holds ${Array.isArray(document) ? "a list" : `a ${typeof document}`}.`,
  );
}
