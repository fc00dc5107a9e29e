import { clampInfinite } from "../values/encode";
import { type Json, type JsonObject, setOwn, sortedKeys } from "../values/json";
import { isKept, plain } from "../values/numerals";
import { compareText, wellFormed } from "../values/text";
import { keepWithin, limits } from "./limits";
import { spend } from "./meter";
import { Failure } from "./signals";

/** The outputs of one run, each as it would be after gojq had written it as JSON. */
export class Outputs {
  readonly list: Json[] = [];
  private values = 0;
  private characters = 0;

  add(value: Json): void {
    keepWithin(limits.outputs, this.list.length + 1);
    this.list.push(this.finish(value));
  }

  /** Copies only the parts that have to change. */
  finish(value: Json | undefined, depth = 0): Json {
    keepWithin(limits.outputValues, ++this.values);
    if (typeof value === "string") return this.finishText(value);
    if (typeof value === "number") return Number.isNaN(value) ? null : clampInfinite(value) + 0;
    if (typeof value === "boolean") return value;
    if (value === null || value === undefined) return null;
    if (isKept(value)) return this.finish(plain(value), depth);
    if (typeof value !== "object") throw new Failure(() => `the input is not JSON: it holds a ${typeof value}`);
    keepWithin(limits.valueDepth, depth + 1);
    return Array.isArray(value) ? this.finishArray(value, depth + 1) : this.finishObject(value, depth + 1);
  }

  private finishText(text: string): string {
    this.characters += text.length;
    keepWithin(limits.outputText, this.characters);
    spend(text.length >> 4);
    return wellFormed(text);
  }

  private finishArray(array: Json[], depth: number): Json[] {
    spend(array.length);
    let result = array;
    for (let i = 0; i < array.length; i++) {
      const item = this.finish(array[i], depth);
      if (Object.is(item, array[i])) continue;
      if (result === array) result = array.slice();
      result[i] = item;
    }
    return result;
  }

  private finishObject(object: JsonObject, depth: number): JsonObject {
    let result = object;
    let previous = "";
    let inOrder = true;
    for (const key in object) {
      spend(1);
      const given = object[key];
      const value = this.finish(given, depth);
      inOrder &&= compareText(previous, key) <= 0;
      if (this.finishText(key) !== key) inOrder = false;
      previous = key;
      if (Object.is(value, given)) continue;
      if (result === object) result = { ...object };
      setOwn(result, key, value);
    }
    if (inOrder) return result;
    const ordered: JsonObject = {};
    for (const key of sortedKeys(result)) setOwn(ordered, wellFormed(key), result[key] ?? null);
    return ordered;
  }
}
