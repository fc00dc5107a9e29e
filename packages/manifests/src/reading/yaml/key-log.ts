import type { JsonObject } from "../../json/types";

/** Where the keys of each mapping are written. Those that a merge brings are not among them. */
export class KeyLog {
  /** By offset, since the reader may pass a place twice. */
  readonly repeats = new Map<number, string>();
  readonly #offsets = new Map<JsonObject, Map<string, number>>();

  add(mapping: JsonObject, key: string, offset: number): void {
    const offsets = this.#offsets.get(mapping);
    if (!offsets) this.#offsets.set(mapping, new Map<string, number>().set(key, offset));
    else {
      if (offsets.has(key)) this.repeats.set(offset, key);
      offsets.set(key, offset);
    }
  }

  offsetOf(mapping: JsonObject, key: string): number | undefined {
    return this.#offsets.get(mapping)?.get(key);
  }
}
