import { getOwn, isObject, setOwn } from "../../json/objects";
import type { Json, JsonObject } from "../../json/types";
import { loadFastJsonPatch } from "../../libraries.lazy.cjs";
import { once } from "../../memoize";
import { toPointer } from "../pointer";

type Container = Json[] | JsonObject;
type Change = "add" | "replace" | "remove";

/** What to throw for a path that cannot be followed past `place`. */
interface Refusals {
  noContainer(place: string[], found: Json | undefined): unknown;
  noIndex(place: string[], length: number, key: string): unknown;
}

/** Gives what stands in for a parent that is missing or null. It may throw instead. */
type MakeParent = (place: string[]) => Container;

const library = /* @__PURE__ */ once(loadFastJsonPatch);

/**
 * A document under change, and the guard around `fast-json-patch`. That library changes its argument, follows inherited
 * keys and knows no negative index, so it is handed the parent of each change: a copy, made once however many follow.
 */
export class JsonDraft {
  #root: Json;
  readonly #refusals: Refusals;
  readonly #copies = new Set<Container>();

  constructor(document: Json, refusals: Refusals) {
    this.#root = document;
    this.#refusals = refusals;
  }

  /** The result so far. Later changes leave it alone. */
  document(): Json {
    this.#copies.clear();
    return this.#root;
  }

  /** What is at the path now, if anything. A later change may alter it. */
  peek(path: string[]): Json | undefined {
    return path.reduce<Json | undefined>(memberOf, this.#root);
  }

  /** As `peek`, but only the last key may be missing, and only from an object. */
  get(path: string[]): Json | undefined {
    let value: Json | undefined = this.#root;
    for (const depth of path.keys()) {
      const parent = this.#container(value, path, depth);
      value = memberOf(parent, this.#key(parent, path, depth));
    }
    return value;
  }

  /** `replace` also adds a key that is missing. */
  apply(op: Change, path: string[], value: Json, makeParent?: MakeParent): void {
    const { applyOperation } = library();
    if (path.length === 0) {
      this.#root = applyOperation(this.#root, { op, path: "", value }).newDocument;
      return;
    }
    const parent = this.#parent(path, makeParent);
    const key = this.#key(parent, path, path.length - 1, op === "add" ? 1 : 0);
    // Once it is an own key, assigning to it sets no prototype, and the library's ban can be lifted.
    if (key === "__proto__") setMember(parent, key, null);
    applyOperation(parent, { op, path: toPointer([key]), value }, false, true, false);
  }

  /** A plain assignment, which JSON Patch lacks: it writes over a list's item, or just after the last one. */
  assign(path: string[], value: Json, makeParent: MakeParent): void {
    const parent = this.#parent(path, makeParent);
    const appends = Array.isArray(parent) && ["-", String(parent.length)].includes(path.at(-1) ?? "");
    setMember(parent, this.#key(parent, path, path.length - 1, appends ? 1 : 0), value);
  }

  #parent(path: string[], makeParent: MakeParent | undefined): Container {
    let parent = this.#own(this.#container(this.#root, path, 0));
    this.#root = parent;
    for (let depth = 1; depth < path.length; depth++) {
      const key = this.#key(parent, path, depth - 1);
      const found = memberOf(parent, key);
      const child = this.#own(
        this.#container(makeParent ? (found ?? makeParent(path.slice(0, depth))) : found, path, depth),
      );
      if (child !== found) setMember(parent, key, child);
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

  #container(value: Json | undefined, path: string[], depth: number): Container {
    if (typeof value === "object" && value !== null) return value;
    throw this.#refusals.noContainer(path.slice(0, depth), value);
  }

  /** `spare` is 1 where the place after a list's last item may be named. */
  #key(parent: Container, path: string[], depth: number, spare: 0 | 1 = 0): string {
    const key = path[depth] ?? "";
    if (!Array.isArray(parent)) return key;
    const index = indexIn(parent, key, spare);
    if (index === undefined) throw this.#refusals.noIndex(path.slice(0, depth), parent.length, key);
    return String(index);
  }
}

/** As evanphx/json-patch reads an index, in the API server and the operator: -1 is the last place. */
function indexIn(list: Json[], key: string, spare: 0 | 1): number | undefined {
  const places = list.length + spare;
  const given = key === "-" ? list.length : /^[-+]?\d+$/.test(key) ? Number(key) : Number.NaN;
  const index = given < 0 ? given + places : given;
  return index >= 0 && index < places ? index : undefined;
}

function memberOf(parent: Json | undefined, key: string): Json | undefined {
  if (Array.isArray(parent)) return parent[indexIn(parent, key, 0) ?? -1];
  return isObject(parent) ? getOwn(parent, key) : undefined;
}

function setMember(parent: Container, key: string, value: Json): void {
  if (Array.isArray(parent)) parent[Number(key)] = value;
  else setOwn(parent, key, value);
}
