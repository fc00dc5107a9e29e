interface Group<V> {
  /** Only the index that holds this token may change `items`. */
  owner: object;
  items: Map<string, V>;
}

const NOTHING: ReadonlyMap<string, never> = new Map<string, never>();

/** Values by group and key. A fork shares all of it, and either side copies a group when it first writes there. */
export class ForkableIndex<V> {
  #groups = new Map<string, Group<V>>();
  #sharesGroups = false;
  #token = {};

  get(group: string, key: string): V | undefined {
    return this.#groups.get(group)?.items.get(key);
  }

  group(group: string): ReadonlyMap<string, V> {
    return this.#groups.get(group)?.items ?? NOTHING;
  }

  values(): V[] {
    const values: V[] = [];
    for (const { items } of this.#groups.values()) for (const value of items.values()) values.push(value);
    return values;
  }

  get isEmpty(): boolean {
    return this.#groups.size === 0;
  }

  set(group: string, key: string, value: V): void {
    this.#writable(group).set(key, value);
  }

  delete(group: string, key: string): void {
    if (!this.group(group).has(key)) return;
    const items = this.#writable(group);
    items.delete(key);
    if (items.size === 0) this.#groups.delete(group);
  }

  fork(): ForkableIndex<V> {
    const fork = new ForkableIndex<V>();
    fork.#groups = this.#groups;
    fork.#sharesGroups = this.#sharesGroups = true;
    this.#token = {};
    return fork;
  }

  #writable(name: string): Map<string, V> {
    const group = this.#groups.get(name);
    if (group?.owner === this.#token) return group.items;
    if (this.#sharesGroups) this.#groups = new Map(this.#groups);
    this.#sharesGroups = false;
    const items = new Map(group?.items);
    this.#groups.set(name, { owner: this.#token, items });
    return items;
  }
}
