import type { Json, JsonObject } from "@hookrig/core";
import { getOwn, InputError, isObject, setOwn } from "@hookrig/manifests/internal";
import { dottedPath } from "./dotted-path";

type Container = JsonObject | Json[];

/** Told of a parent that is missing or null, before it is made. It may throw instead. */
type OnMissingParent = (segments: string[], made: Container) => void;

/** Edits a document without changing it. Each container is copied once, however many edits follow. */
export class Draft {
  #root: JsonObject;
  readonly #owned = new Set<Container>();

  constructor(document: JsonObject) {
    this.#root = document;
  }

  /** The result so far. Later edits leave it alone. */
  document(): JsonObject {
    this.#owned.clear();
    return this.#root;
  }

  /** JSON Patch's `add`, as the operator's library has it: at a list index it inserts, and -1 is the end. */
  add(segments: string[], value: Json, onMissingParent: OnMissingParent): void {
    const parent = this.#parentOf(segments, onMissingParent);
    const key = segments.at(-1) ?? "";
    if (!Array.isArray(parent)) setOwn(parent, key, value);
    else parent.splice(key === "-" ? parent.length : requireIndex(segments, parent.length + 1, parent), 0, value);
  }

  /** Writes over what is at the path, a list's item too, and makes missing parents. */
  put(segments: string[], value: Json): void {
    const parent = this.#parentOf(segments, () => {});
    const key = segments.at(-1) ?? "";
    if (!Array.isArray(parent)) setOwn(parent, key, value);
    else if (key === "-" || key === String(parent.length)) parent.push(value);
    else parent[requireIndex(segments, parent.length, parent)] = value;
  }

  /** Says whether there was anything to remove. */
  remove(segments: string[]): boolean {
    if (this.peek(segments) === undefined) return false;
    const parent = this.#parentOf(segments, () => {});
    if (Array.isArray(parent)) parent.splice(requireIndex(segments, parent.length, parent), 1);
    else delete parent[segments.at(-1) ?? ""];
    return true;
  }

  /** What is at the path now. A later edit may change it. */
  peek(segments: string[]): Json | undefined {
    return segments.reduce<Json | undefined>(memberOf, this.#root);
  }

  #parentOf(segments: string[], onMissingParent: OnMissingParent): Container {
    this.#root = this.#own(this.#root);
    let parent: Container = this.#root;
    for (const [depth, key] of segments.slice(0, -1).entries()) {
      const index: number = Array.isArray(parent)
        ? requireIndex(segments.slice(0, depth + 1), parent.length, parent)
        : 0;
      let child: Json | undefined = memberOf(parent, key);
      if (child === undefined || child === null) {
        child = segments[depth + 1] === "-" ? [] : {};
        onMissingParent(segments.slice(0, depth + 1), child);
      }
      if (typeof child !== "object") {
        throw new InputError(
          `${dottedPath(segments.slice(0, depth + 1))} is a ${typeof child}, so nothing can lie under it`,
        );
      }
      const owned: Container = this.#own(child);
      if (Array.isArray(parent)) parent[index] = owned;
      else setOwn(parent, key, owned);
      parent = owned;
    }
    return parent;
  }

  #own<T extends Container>(container: T): T {
    if (this.#owned.has(container)) return container;
    const copy = (Array.isArray(container) ? [...container] : { ...container }) as T;
    this.#owned.add(copy);
    return copy;
  }
}

function memberOf(parent: Json | undefined, key: string): Json | undefined {
  if (Array.isArray(parent)) return parent[indexIn(key, parent.length) ?? -1];
  return isObject(parent) ? getOwn(parent, key) : undefined;
}

function indexIn(key: string, places: number): number | undefined {
  if (!/^[+-]?\d+$/.test(key)) return undefined;
  const index = Number(key) < 0 ? Number(key) + places : Number(key);
  return index >= 0 && index < places ? index : undefined;
}

function requireIndex(segments: string[], places: number, list: Json[]): number {
  const key = segments.at(-1) ?? "";
  const index = indexIn(key, places);
  if (index !== undefined) return index;
  throw new InputError(
    `${dottedPath(segments.slice(0, -1))} is a list of length ${list.length}, with no place "${key}"`,
  );
}
