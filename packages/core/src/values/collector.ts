import type { Json, JsonObject } from "@hookrig/manifests";
import { clone, describeType, InputError, toJson } from "@hookrig/manifests/internal";
import type { PatchableValues, ValueResult, ValuesPatch } from "../contracts/values";
import { bare, itemsOf } from "./gjson/node";
import { find, getPath } from "./result";
import { pointerOf } from "./segments";

/** Values as a hook gets them: reads see the document it started with, and writes become patches. */
export class ValuesCollector implements PatchableValues {
  readonly #document: JsonObject;
  readonly #label: string;
  readonly #patches: ValuesPatch[] = [];

  constructor(document: JsonObject, label = "values") {
    this.#document = document;
    this.#label = label;
  }

  get(path: string): ValueResult {
    return getPath(this.#document, path);
  }

  getOk(path: string): ValueResult | undefined {
    const result = this.get(path);
    return result.exists() ? result : undefined;
  }

  getRaw<T = Json>(path: string): T | undefined {
    return this.get(path).value<T>();
  }

  exists(path: string): boolean {
    return this.get(path).exists();
  }

  arrayCount(path: string): number {
    const found = find(this.#document, path);
    const items = itemsOf(found);
    if (items) return items.length;
    const problem = found === undefined ? "nothing is there" : `the value is ${describeType(bare(found))}`;
    throw new InputError(
      `${this.#label}.arrayCount("${path}"): not an array: ${problem}. Check get(path).isArray() first.`,
    );
  }

  set(path: string, value: unknown): void {
    const pointer = pointerOf(path);
    this.#patches.push({ op: "add", path: pointer, value: toJson(value, `${this.#label}.set("${path}")`) });
  }

  remove(path: string): void {
    const pointer = pointerOf(path);
    if (this.exists(path)) this.#patches.push({ op: "remove", path: pointer });
  }

  getPatches(): ValuesPatch[] {
    return this.#patches.map(({ op, path, value }) =>
      value === undefined ? { op, path } : { op, path, value: clone(value) },
    );
  }
}
