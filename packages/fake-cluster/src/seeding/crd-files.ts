import { readdirSync, type Stats, statSync } from "node:fs";
import { basename, join } from "node:path";
import {
  decodeText,
  InputError,
  type Manifest,
  readFileBytes,
  readManifests,
  toPath,
} from "@hookrig/manifests/internal";
import { whyUnusable } from "../registry/definition";
import { isDefinition } from "./plan";

/** Each rig of a test file names the same files, and parsing them costs far more than the rig. */
const parsed = new Map<string, { stamp: string; manifests: Manifest[] }>();

const MAX_FOLDER_DEPTH = 16;

/** The definitions in a file, or in a folder and those below it. Nobody may change them. */
export function readDefinitionFiles(location: string | URL): Manifest[] {
  const path = toPath(location);
  const stats = statOf(path);
  if (!stats) throw new InputError(`crds: ${path} does not exist. A relative path starts at the working directory.`);
  if (stats.isDirectory()) return inFolder(path, 0);
  const definitions = inFile(path, stats, false);
  if (definitions.length > 0) return definitions;
  throw new InputError(`crds: ${path} holds no CustomResourceDefinition.`);
}

function inFolder(folder: string, depth: number): Manifest[] {
  if (depth > MAX_FOLDER_DEPTH) throw new InputError(`crds: ${folder} is more than ${MAX_FOLDER_DEPTH} folders deep.`);
  const names = readdirSync(folder).filter((name) => !name.startsWith("."));
  return names.sort().flatMap((name) => {
    const path = join(folder, name);
    const stats = statOf(path);
    if (stats?.isDirectory()) return inFolder(path, depth + 1);
    if (!stats || !/\.(ya?ml|json)$/i.test(name) || isTranslation(path)) return [];
    return inFile(path, stats, true).filter(({ object }) => !whyUnusable(object));
  });
}

/** A module's `doc-ru-….yaml` repeats a definition with nothing but its descriptions. */
function isTranslation(path: string): boolean {
  return basename(path).startsWith("doc-");
}

function inFile(path: string, { mtimeMs, ctimeMs, size }: Stats, mayBeAnything: boolean): Manifest[] {
  const stamp = `${mtimeMs} ${ctimeMs} ${size} ${mayBeAnything}`;
  const known = parsed.get(path);
  if (known?.stamp === stamp) return known.manifests;
  const text = decodeText(readFileBytes(path), path);
  const isOther = mayBeAnything && !/\bkind["']?\s*:\s*["']?CustomResourceDefinition/.test(text);
  const manifests = isOther ? [] : readManifests(text, { source: path }).filter(({ object }) => isDefinition(object));
  parsed.set(path, { stamp, manifests });
  return manifests;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
