import { statSync } from "node:fs";
import type { JsonObject } from "@hookrig/manifests";
import { realNow, toPath } from "@hookrig/manifests/internal";
import { readOpenAPISchema } from "../harness/load";
import { schemaDefaults } from "../harness/schema-defaults";
import { type PreparedSchema, readModuleSchema, type Surroundings } from "../module/module-schema";
import { DISK, type Files } from "./schema-file";

/** File times tick coarsely (every 2 s on FAT), so a file younger than this may change and keep its stamp. */
const SETTLING_MS = 2500;
const MAX_ENTRIES = 256;

interface Stamp {
  text: string;
  isSettled: boolean;
}

interface Source {
  path: string;
  stamp: Stamp;
  bytes?: Uint8Array;
}

function stampOf(path: string): Stamp {
  try {
    const { size, mtimeNs, ctimeNs, ctimeMs, ino } = statSync(path, { bigint: true });
    return { text: `${size} ${mtimeNs} ${ctimeNs} ${ino}`, isSettled: realNow() - Number(ctimeMs) > SETTLING_MS };
  } catch {
    return { text: "unreadable", isSettled: true };
  }
}

function isCurrent(source: Source): boolean {
  const stamp = stampOf(source.path);
  if (stamp.text !== source.stamp.text) return false;
  if (source.stamp.isSettled || !source.bytes) return true;
  if (Buffer.compare(DISK.read(source.path), source.bytes) !== 0) return false;
  source.stamp = stamp;
  return true;
}

function cachedByFiles<T>(
  load: (path: string, files: Files, around?: Surroundings) => T,
): (path: string | URL, around?: Surroundings) => T {
  const entries = new Map<string, { result: T; sources: Source[] }>();
  return (given, around) => {
    const path = toPath(given);
    const key = around?.mounts || around?.settingsFile ? JSON.stringify([path, around]) : path;
    const entry = entries.get(key);
    if (entry?.sources.every(isCurrent)) return entry.result;
    const sources: Source[] = [];
    const files: Files = {
      exists(file) {
        sources.push({ path: file, stamp: stampOf(file) });
        return DISK.exists(file);
      },
      read(file) {
        const source = { path: file, stamp: stampOf(file), bytes: DISK.read(file) };
        sources.push(source);
        return source.bytes;
      },
    };
    const result = load(path, files, around);
    if (entries.size >= MAX_ENTRIES) entries.clear();
    entries.set(key, { result, sources });
    return result;
  };
}

/** `loadModuleSchema`, read again only when one of its files has changed. */
export const cachedModuleSchema = cachedByFiles<PreparedSchema>(readModuleSchema);

/** `schemaDefaults(loadOpenAPISchema(path))`, likewise. Callers share the result, and must not change it. */
export const cachedSchemaDefaults = cachedByFiles<JsonObject>((path, files) =>
  schemaDefaults(readOpenAPISchema(path, files)),
);
