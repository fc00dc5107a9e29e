import type { KubeObject, SnapshotItem } from "@hookrig/core";
import { compareBytes } from "@hookrig/manifests/internal";

interface Entry {
  /** Also its place in the snapshot. */
  key: string;
  object: KubeObject;
  item: SnapshotItem;
  copies: number;
}

/** The items of one binding's snapshot, by their objects. */
export class ItemCache {
  readonly #separator: string;
  readonly #entries = new Map<string, Entry>();
  #items: SnapshotItem[] | undefined;

  constructor(keepsObjects: boolean) {
    // With whole objects the operator sorts by namespace, then name; without, by the text namespace/kind/name.
    this.#separator = keepsObjects ? "\0" : "/";
  }

  /** In the operator's order. Neither the array nor an item ever changes. */
  items(): SnapshotItem[] {
    if (this.#items) return this.#items;
    const items: SnapshotItem[] = [];
    for (const { item, copies } of [...this.#entries.values()].sort((a, b) => compareBytes(a.key, b.key))) {
      for (let i = 0; i < copies; i++) items.push(item);
    }
    this.#items = items;
    return items;
  }

  /** What it holds under that object's name. */
  find(object: KubeObject): Readonly<Entry> | undefined {
    return this.#entries.get(this.#keyOf(object));
  }

  put(object: KubeObject, item: SnapshotItem, copies: number): void {
    const key = this.#keyOf(object);
    this.#entries.set(key, { key, object, item, copies });
    this.#items = undefined;
  }

  drop(object: KubeObject): void {
    this.#entries.delete(this.#keyOf(object));
    this.#items = undefined;
  }

  keepOnly(isKept: (object: KubeObject) => boolean): void {
    for (const { object } of this.#entries.values()) if (!isKept(object)) this.drop(object);
  }

  #keyOf({ metadata: { namespace, name } }: KubeObject): string {
    return namespace ? `${namespace}${this.#separator}${name}` : name;
  }
}
