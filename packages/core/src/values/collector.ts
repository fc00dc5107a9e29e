import type { PatchableValues, ValueResult, ValuesPatch } from "../contracts/values";
import { InputError } from "../errors/input-error";
import { clone } from "../json/clone";
import { toJson } from "../json/to-json";
import type { Json, JsonObject } from "../json/types";
import { toPointer } from "./pointer";
import { getPath } from "./result";
import { pathSegments } from "./segments";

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
    const result = this.get(path);
    if (result.isArray()) return result.array().length;
    throw new InputError(`${this.#label}.arrayCount("${path}"): the value is not an array.`);
  }

  set(path: string, value: unknown): void {
    const pointer = toPointer(pathSegments(path));
    this.#patches.push({ op: "add", path: pointer, value: toJson(value, `${this.#label}.set("${path}")`) });
  }

  remove(path: string): void {
    const pointer = toPointer(pathSegments(path));
    if (this.exists(path)) this.#patches.push({ op: "remove", path: pointer });
  }

  getPatches(): ValuesPatch[] {
    return clone(this.#patches);
  }
}
