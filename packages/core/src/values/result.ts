import type { Json } from "@hookrig/manifests";
import { isJsonPath, queryJsonPath, setOwn, toJson } from "@hookrig/manifests/internal";
import type { ValueResult } from "../contracts/values";
import { toData, toFloat, toInt, toText, truthOf } from "./gjson/convert";
import { evaluate } from "./gjson/evaluate";
import { rawText } from "./gjson/json-text";
import { bare, entriesOf, isMapping, itemsOf, type PathNode } from "./gjson/node";
import { Work } from "./gjson/work";
import { refuseNonText } from "./segments";

/** A result that holds a copy of `value`. Without one, it does not exist. */
export function valueResult(value?: unknown): ValueResult {
  return new PathResult(value === undefined ? undefined : toJson(value, "valueResult"));
}

/** What `path` finds. Nothing is copied until `value()`, so the document must not change afterwards. */
export function getPath(document: Json, path: string): ValueResult {
  return new PathResult(find(document, path));
}

export function find(document: Json | undefined, path: string): PathNode | undefined {
  refuseNonText(path);
  const work = new Work(path);
  if (!isJsonPath(path)) return evaluate(document, path, work);
  return document === undefined ? undefined : queryJsonPath(document, path, (match) => work.spendOnNode(match));
}

class PathResult implements ValueResult {
  readonly #node: PathNode | undefined;

  constructor(node: PathNode | undefined) {
    this.#node = node;
  }

  exists(): boolean {
    return this.#node !== undefined;
  }

  value<T = Json>(): T | undefined {
    return this.#node === undefined ? undefined : (toData(this.#node) as T);
  }

  raw(): string {
    return this.#node === undefined ? "" : rawText(this.#node);
  }

  string(): string {
    return toText(this.#node);
  }

  int(): number {
    return toInt(this.#node);
  }

  float(): number {
    return toFloat(this.#node);
  }

  bool(): boolean {
    return truthOf(this.#node) === true;
  }

  array(): ValueResult[] {
    if ((bare(this.#node) ?? null) === null) return [];
    return (itemsOf(this.#node) ?? [this.#node]).map((item) => new PathResult(item));
  }

  map(): Record<string, ValueResult> {
    const results: Record<string, ValueResult> = {};
    for (const [key, member] of entriesOf(this.#node) ?? []) {
      if (!Object.hasOwn(results, key)) setOwn<ValueResult>(results, key, new PathResult(member));
    }
    return results;
  }

  isArray(): boolean {
    return itemsOf(this.#node) !== undefined;
  }

  isObject(): boolean {
    return isMapping(this.#node);
  }

  get(path: string): ValueResult {
    refuseNonText(path);
    return new PathResult(isJsonPath(path) ? find(this.value(), path) : evaluate(this.#node, path, new Work(path)));
  }

  /** A result given to `set` or a logger stands for its value, not for `{}`. */
  toJSON(): Json | undefined {
    return this.value();
  }

  toString(): string {
    return this.string();
  }

  /** Test runners compare this tag. Without it, `toEqual` would find all results equal, their state being private. */
  get [Symbol.toStringTag](): string {
    return `ValueResult ${this.raw() || "(missing)"}`;
  }
}
