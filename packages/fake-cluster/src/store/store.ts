import type { KubeObject } from "@hookrig/manifests";
import { NAMESPACES } from "../registry/resource";
import { ForkableIndex } from "./forkable-index";
import { type Change, History } from "./history";
import { indexKeys } from "./index-keys";

/** Where an object is stored. The namespace of a cluster-scoped one is empty. */
export interface Address {
  table: string;
  namespace: string;
  name: string;
}

interface Table {
  objects: ForkableIndex<KubeObject>;
  history: History;
  revision: number;
}

// As on a real server, a watch from version 1 is too old.
const FIRST_VERSION = 100;

export function addressOf(table: string, { metadata }: KubeObject): Address {
  return { table, namespace: metadata.namespace ?? "", name: metadata.name };
}

export function addressKey({ table, namespace, name }: Address): string {
  return `${table}/${namespace}/${name}`;
}

/** Every object of a cluster. A stored object never changes: a write puts another in its place. */
export class Store {
  #version = FIRST_VERSION;
  #horizon = FIRST_VERSION;
  readonly #tables = new Map<string, Table>();
  #index = new ForkableIndex<Address>();
  /** The Namespaces that were removed, and those that a removed object was in. */
  #formerNamespaces: ForkableIndex<true> | undefined;
  #listeners: readonly ((change: Change) => void)[] = [];

  /** The resourceVersion of the latest write. */
  get version(): number {
    return this.#version;
  }

  tableNames(): string[] {
    return [...this.#tables.keys()];
  }

  get(table: string, namespace: string, name: string): KubeObject | undefined {
    return this.#tables.get(table)?.objects.get(namespace, name);
  }

  /** In no order; of every namespace unless one is given. */
  all(table: string, namespace?: string): KubeObject[] {
    const objects = this.#tables.get(table)?.objects;
    if (!objects) return [];
    return namespace ? [...objects.group(namespace).values()] : objects.values();
  }

  count(table: string, namespace: string): number {
    return this.#tables.get(table)?.objects.group(namespace).size ?? 0;
  }

  isEmpty(table: string): boolean {
    return this.#tables.get(table)?.objects.isEmpty ?? true;
  }

  /** Whether this Namespace, or an object in it, is stored or ever was. */
  hasSeenNamespace(name: string): boolean {
    if (this.get(NAMESPACES, "", name) || this.#formerNamespaces?.get("", name)) return true;
    return name !== "" && this.tableNames().some((table) => this.count(table, name) > 0);
  }

  /** The objects that have one of `indexKeys`. Copy them before writing. */
  indexed(key: string): Iterable<Address> {
    return this.#index.group(key).values();
  }

  /** Changes whenever the table does. */
  revision(table: string): number {
    return this.#tables.get(table)?.revision ?? 0;
  }

  /** For when the objects of a table look different without a write, as after a change of their schema. */
  touch(table: string): void {
    this.#table(table).revision++;
  }

  history(table: string): History {
    return this.#table(table).history;
  }

  /** Forgets what happened. The version moves on, so that every version handed out so far is too old. */
  expireHistory(): void {
    this.#horizon = ++this.#version;
    for (const table of this.#tables.values()) table.history = new History(this.#horizon);
  }

  /** Takes `object` over, and stamps its metadata with the next resourceVersion unless it `keepsVersion`. */
  put(tableName: string, object: KubeObject, keepsVersion = false): Change {
    const table = this.#table(tableName);
    const before = table.objects.get(object.metadata.namespace ?? "", object.metadata.name);
    // A revision shares what it leaves alone, but forks and the history keep the earlier version.
    if (object.metadata === before?.metadata) object.metadata = { ...object.metadata };
    const { metadata } = object;
    const kept =
      keepsVersion && /^\d{1,15}$/.test(metadata.resourceVersion ?? "") ? Number(metadata.resourceVersion) : 0;
    this.#version = Math.max(this.#version + 1, kept);
    if (kept === 0) metadata.resourceVersion = String(this.#version);
    table.objects.set(metadata.namespace ?? "", metadata.name, object);
    return this.#record(table, { table: tableName, version: this.#version, before, after: object }, object);
  }

  /** Puts an equal copy in the place of an object, which is no write. */
  swap(table: string, copy: KubeObject): void {
    this.#table(table).objects.set(copy.metadata.namespace ?? "", copy.metadata.name, copy);
  }

  remove(tableName: string, stored: KubeObject): Change {
    const table = this.#table(tableName);
    const namespace = tableName === NAMESPACES ? stored.metadata.name : stored.metadata.namespace;
    if (namespace && !this.#formerNamespaces?.get("", namespace)) {
      this.#formerNamespaces ??= new ForkableIndex();
      this.#formerNamespaces.set("", namespace, true);
    }
    table.objects.delete(stored.metadata.namespace ?? "", stored.metadata.name);
    return this.#record(
      table,
      { table: tableName, version: ++this.#version, before: stored, after: undefined },
      stored,
    );
  }

  subscribe(listener: (change: Change) => void): () => void {
    this.#listeners = [...this.#listeners, listener];
    return () => {
      this.#listeners = this.#listeners.filter((other) => other !== listener);
    };
  }

  /** The same objects, with no history and no listeners. */
  fork(): Store {
    const fork = new Store();
    fork.#version = fork.#horizon = this.#version;
    fork.#index = this.#index.fork();
    fork.#formerNamespaces = this.#formerNamespaces?.fork();
    for (const [name, { objects, revision }] of this.#tables) {
      fork.#tables.set(name, { objects: objects.fork(), history: new History(this.#version), revision });
    }
    return fork;
  }

  #table(name: string): Table {
    let table = this.#tables.get(name);
    if (!table) {
      table = { objects: new ForkableIndex(), history: new History(this.#horizon), revision: 0 };
      this.#tables.set(name, table);
    }
    return table;
  }

  #record(table: Table, change: Change, object: KubeObject): Change {
    const [stale, fresh] = [indexKeys(change.table, change.before), indexKeys(change.table, change.after)];
    if (stale.length + fresh.length > 0) {
      const address = addressOf(change.table, object);
      const entry = addressKey(address);
      const staying = new Set(fresh);
      for (const key of stale) if (!staying.has(key)) this.#index.delete(key, entry);
      for (const key of fresh) if (!this.#index.get(key, entry)) this.#index.set(key, entry, address);
    }
    table.revision++;
    table.history.add(change);
    for (const listener of this.#listeners) listener(change);
    return change;
  }
}
