import { InputError } from "../errors/input-error";
import { isObject } from "../json/objects";
import type { Json, JsonObject } from "../json/types";
import type { KubeObject } from "../object";
import { type ReadOptions, sourceOf } from "./documents";
import { locate, type Path } from "./locate";
import { excerpt } from "./malformed";
import { readStream } from "./read-stream";
import { findEmptyFile, findRepeatedKeys, findUnknownListFields, type Slip } from "./slips";
import { decodeText, describeType } from "./text";

export interface Manifest {
  object: KubeObject;
  /** Such as `state.yaml, document 3, line 40`. With a path, the line is that of the field, where it can be told. */
  where(field?: Path): string;
}

/** The Kubernetes objects of a YAML or JSON text, with lists unwrapped. */
export function parseManifests(input: string | Uint8Array, options?: ReadOptions): KubeObject[] {
  return readManifests(input, options).map(({ object }) => object);
}

/**
 * As `parseManifests`, with the place of each object. The result keeps the text alive; the objects do not.
 * With `slips`, it also adds to them what is doubtful in the text.
 */
export function readManifests(input: string | Uint8Array, options?: ReadOptions, slips?: Slip[]): Manifest[] {
  const source = sourceOf(options);
  const stream = readStream(decodeText(input, source), source, slips !== undefined);
  if (slips) findRepeatedKeys(stream, slips);
  if (slips && stream.documents.length === 0) findEmptyFile(input, source, slips);
  const describe = (document: number, path: Path) =>
    stream.describe(document, path.length === 0 ? undefined : locate(stream, document, path));
  const collection: Collection = { describe, manifests: [], slips };
  stream.documents.forEach((value, document) => void collect(value, document, TOP, collection));
  return collection.manifests;
}

/** Likewise for a value that was never text. */
export function unwrapManifests(value: Json, describe: () => string, slips?: Slip[]): Manifest[] {
  const manifests: Manifest[] = [];
  collect(value, 0, TOP, { describe, manifests, slips });
  return manifests;
}

const TOP: readonly number[] = [];

interface Collection {
  describe(document: number, path: Path): string;
  manifests: Manifest[];
  slips: Slip[] | undefined;
}

/** `indexes` lead to the value through the lists that it is in. */
function collect(value: Json, document: number, indexes: readonly number[], collection: Collection): void {
  const where = (field: Path = []) => {
    const place = collection.describe(document, [...indexes.flatMap((index) => ["items", index]), ...field]);
    return indexes.length === 0 ? place : `${place} (item ${indexes.map((index) => index + 1).join(".")} of the list)`;
  };
  if (!isObject(value)) throw notAnObject(value, where());
  const items = itemsOf(value, where);
  if (items === undefined) collection.manifests.push({ object: checked(value, where), where });
  else {
    if (collection.slips) findUnknownListFields(value, where, collection.slips);
    for (const [index, item] of items.entries())
      collect(withTypeOf(value, item), document, [...indexes, index], collection);
  }
}

/** A custom kind may end in `List` too, but its objects have names, and no list has one. */
function itemsOf({ kind, items, metadata }: JsonObject, where: () => string): Json[] | undefined {
  if (typeof kind !== "string" || !kind.endsWith("List")) return undefined;
  const isNamed = kind !== "List" && isObject(metadata) && Boolean(metadata.name ?? metadata.generateName);
  if (Array.isArray(items)) return isNamed && !items.some(hasMetadata) ? undefined : items;
  if (isNamed || (kind !== "List" && items === undefined)) return undefined;
  if (items === null || items === undefined) return [];
  throw new InputError(`${where()}: the items of a ${kind} must be a list, not ${describeType(items)}.`);
}

function hasMetadata(item: Json): boolean {
  return isObject(item) && isObject(item.metadata);
}

/** The API server leaves `apiVersion` and `kind` out of the items of a typed list. */
function withTypeOf(list: JsonObject, item: Json): Json {
  if (list.kind === "List" || !isObject(item) || (item.kind && item.apiVersion)) return item;
  const kind = String(list.kind).slice(0, -"List".length);
  if (item.kind && item.kind !== kind) return item;
  const type = { apiVersion: item.apiVersion || (list.apiVersion ?? null), kind };
  return Object.assign({ ...type, ...item }, type);
}

function checked(object: JsonObject, where: () => string): KubeObject {
  const { apiVersion, kind } = object;
  if (isText(apiVersion) && isText(kind)) return object as unknown as KubeObject;
  const problems = Object.entries({ apiVersion, kind })
    .filter(([, value]) => !isText(value))
    .map(([field, value]) => (value ? `its ${field} is ${describeType(value)}, not text` : `it has no ${field}`));
  throw new InputError(
    `${where()}: not a Kubernetes object: ${problems.join(", and ")}. ` +
      'An object starts with lines such as "apiVersion: v1" and "kind: ConfigMap".',
  );
}

function isText(value: Json | undefined): boolean {
  return typeof value === "string" && value !== "";
}

function notAnObject(value: Json, place: string): InputError {
  const found = typeof value === "string" ? `the text ${excerpt(value)}` : describeType(value);
  const cure = Array.isArray(value) ? ' Put "---" between objects, or make them the items of a "kind: List".' : "";
  return new InputError(
    `${place}: expected a Kubernetes object (a mapping with apiVersion and kind), but found ${found}.${cure}`,
  );
}
