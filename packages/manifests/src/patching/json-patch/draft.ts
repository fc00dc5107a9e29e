import { getOwn, setOwn } from "../../json/objects";
import type { Json, JsonObject } from "../../json/types";
import { excerpt } from "../../reading/malformed";
import { toPointer } from "../pointer";

type Container = Json[] | JsonObject;

/** Why an operation fails. `applyJsonPatch` adds which one it is. */
export class Refusal {
  constructor(readonly problem: string) {}
}

/** A document under change. It copies each list or object once, before its first change, and shares the rest. */
export class Draft {
  readonly #copies = new Set<Container>();

  constructor(
    public root: Json,
    readonly isKubernetes: boolean,
  ) {}

  /** Undefined if only the last key is missing from its object. */
  get(path: string[]): Json | undefined {
    let value: Json | undefined = this.root;
    for (const depth of path.keys()) value = this.#member(containerAt(value, path, depth), path, depth);
    return value;
  }

  add(path: string[], value: Json): void {
    const parent = this.#parent(path);
    if (Array.isArray(parent)) parent.splice(this.#index(parent, path, path.length - 1, 1), 0, value);
    else this.replace(path, value);
  }

  replace(path: string[], value: Json): void {
    const parent = this.#parent(path);
    if (parent) this.#put(parent, path, path.length - 1, value);
    else this.root = value;
  }

  remove(path: string[]): void {
    const parent = this.#parent(path);
    if (!parent) throw new Refusal("the whole document cannot be removed");
    if (Array.isArray(parent)) parent.splice(this.#index(parent, path, path.length - 1, 0), 1);
    else delete parent[path.at(-1) ?? ""];
  }

  #parent(path: string[]): Container | undefined {
    if (path.length === 0) return undefined;
    let parent = this.#own(containerAt(this.root, path, 0));
    this.root = parent;
    for (let depth = 0; depth < path.length - 1; depth++) {
      const child = this.#own(containerAt(this.#member(parent, path, depth), path, depth + 1));
      this.#put(parent, path, depth, child);
      parent = child;
    }
    return parent;
  }

  #own(container: Container): Container {
    if (this.#copies.has(container)) return container;
    const copy = Array.isArray(container) ? [...container] : { ...container };
    this.#copies.add(copy);
    return copy;
  }

  #member(container: Container, path: string[], depth: number): Json | undefined {
    if (Array.isArray(container)) return container[this.#index(container, path, depth, 0)];
    return getOwn(container, path[depth] ?? "");
  }

  #put(container: Container, path: string[], depth: number, value: Json): void {
    if (Array.isArray(container)) container[this.#index(container, path, depth, 0)] = value;
    else setOwn(container, path[depth] ?? "", value);
  }

  /** `spare` is 1 where the place after the last item may be named. */
  #index(list: Json[], path: string[], depth: number, spare: 0 | 1): number {
    const key = path[depth] ?? "";
    const places = list.length + spare;
    const isNumber = (this.isKubernetes ? /^[-+]?\d+$/ : /^(?:0|[1-9]\d*)$/).test(key);
    const given = key === "-" ? list.length : isNumber ? Number(key) : Number.NaN;
    const index = given < 0 ? given + places : given;
    if (index >= 0 && index < places) return index;
    throw new Refusal(`${place(path, depth)} is a list of length ${list.length}, which has no index ${excerpt(key)}`);
  }
}

function containerAt(value: Json | undefined, path: string[], depth: number): Container {
  if (typeof value === "object" && value !== null) return value;
  const problem = value === undefined ? "does not exist" : `is ${value === null ? "null" : `a ${typeof value}`}`;
  throw new Refusal(`its parent ${place(path, depth)} ${problem}`);
}

function place(path: string[], depth: number): string {
  return depth === 0 ? "the document" : JSON.stringify(toPointer(path.slice(0, depth)));
}
