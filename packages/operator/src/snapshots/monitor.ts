import type { Json, KubeObject, SnapshotItem, WatchEventName } from "@hookrig/core";
import { filterResult } from "@hookrig/core/internal";
import type { Resource, StoreChange } from "@hookrig/fake-cluster/internal";
import { compareBytes, deepEqual, InputError, toError } from "@hookrig/manifests/internal";
import type { Filter } from "../hook/filter";
import type { KubernetesBinding } from "../hook/plan";
import type { ModuleState } from "../module/state";
import { filterFailure } from "./filter-failure";
import { noteImpliedNamespaces } from "./implied-namespaces";
import { NamespaceGate } from "./namespace-gate";
import { resolveBinding } from "./resolve-binding";
import { type Selection, select } from "./selection";

export interface ObjectEvent {
  type: WatchEventName;
  object: KubeObject;
  item: SnapshotItem;
}

interface Entry {
  /** Also its place in the snapshot. */
  key: string;
  object: KubeObject;
  item: SnapshotItem;
  copies: number;
}

interface Watch {
  resource: Resource;
  selection: Selection;
  gate: NamespaceGate | undefined;
}

/** One binding's cache of filtered objects, as the operator's informer keeps it. */
export class Monitor {
  readonly binding: KubernetesBinding;
  readonly #module: ModuleState;
  readonly #filter: Filter | undefined;
  #watch: Watch | undefined;
  #entries = new Map<string, Entry>();
  #items: SnapshotItem[] | undefined;
  #listedAt: number | undefined;

  constructor(binding: KubernetesBinding, module: ModuleState) {
    this.binding = binding;
    this.#module = module;
    try {
      this.#filter = binding.config.jqFilter ? module.compileFilter(binding.config.jqFilter) : undefined;
    } catch (cause) {
      throw new InputError(`binding "${binding.name}": the jq filter does not compile: ${toError(cause).message}`, {
        cause,
      });
    }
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

  /** Fills the cache afresh, filtering only the objects that changed. */
  async list(): Promise<void> {
    const { store, application } = this.#module;
    const resource = resolveBinding(this.binding, this.#module);
    noteImpliedNamespaces(this.binding, resource, this.#module);
    const revision = store.revision(resource);
    const reusable = resource === this.#watch?.resource && !this.#filter?.usesClock;
    if (reusable && revision === this.#listedAt && !this.#watch?.gate) return;

    const selection = select(this.binding, resource, store, application?.namespace);
    const gate =
      selection.admitsNamespace &&
      new NamespaceGate(selection.admitsNamespace, store.objects(store.resolve("v1", "Namespace")));
    const entries = new Map<string, Entry>();
    for (const object of [...store.objects(resource)]) {
      const copies = selection.copies(object);
      if (copies === 0) continue;
      gate?.track(object, true);
      if (gate && !gate.isOpen(object.metadata.namespace ?? "")) continue;
      const key = this.#keyOf(object);
      const known = reusable ? this.#entries.get(key) : undefined;
      const item = known?.object === object ? known.item : this.#itemOf(object, "start");
      entries.set(key, { key, object, copies, item: "then" in item ? await item : item });
    }
    this.#watch = { resource, selection, gate };
    this.#entries = entries;
    this.#items = undefined;
    this.#listedAt = revision;
  }

  /** Brings the cache up to date with one change, and gives the events that run the hook. A filter error drops them. */
  async notice(change: StoreChange): Promise<ObjectEvent[]> {
    if (!this.#watch) return [];
    const { resource, selection, gate } = this.#watch;
    if (gate && change.group === "" && change.kind === "Namespace")
      await this.#followNamespace(change, selection, gate);
    if (change.table !== resource.table) return [];

    const [before, after] = this.#sidesOf(change, this.#watch);
    const object = after ?? before;
    if (!object) return [];
    gate?.track(object, after !== undefined);
    if (gate && !gate.isOpen(object.metadata.namespace ?? "")) return [];

    const type = eventType(before, after);
    const copies = selection.copies(object);
    const known = this.#entries.get(this.#keyOf(object));
    const item = await this.#itemOf(object, "event");
    if (after) this.#put(object, item, copies);
    else this.#drop(object);
    const unchanged = after && known && this.#filter && deepEqual(known.item.filterResult, item.filterResult);
    if (unchanged || !this.binding.events.includes(type)) return [];
    return Array.from({ length: copies }, () => ({ type, object, item }));
  }

  /** Whether `notice(change)` would give an event or a filter error. It changes nothing. */
  wouldRun(change: StoreChange): boolean {
    if (!this.#watch || change.table !== this.#watch.resource.table) return false;
    const { store } = this.#module;
    const { selection, gate } = this.#watch;
    const [before, after] = this.#sidesOf(change, this.#watch);
    const object = after ?? before;
    if (!object) return false;
    const namespace = object.metadata.namespace ?? "";
    // A Namespace's own change may still wait, so the gate's verdict may be old.
    const present = selection.admitsNamespace && store.find(store.resolve("v1", "Namespace"), "", namespace);
    if (gate && !(present ? gate.wouldOpen(namespace, present.metadata.labels) : gate.isOpen(namespace))) return false;
    const isWanted = this.binding.events.includes(eventType(before, after));
    if (!this.#filter) return isWanted;
    const [old, current] = [before && after && this.#peek(before), this.#peek(object)];
    return current === undefined || (isWanted && !(old && deepEqual(old, current)));
  }

  /** The filter's result, in a list of one; undefined if it fails or takes time. */
  #peek(object: KubeObject): [Json] | undefined {
    try {
      const outputs = this.#filter?.run(object);
      if (Array.isArray(outputs)) return [filterResult(outputs)];
      outputs?.then(undefined, () => {});
    } catch {
      // `notice` reports it.
    }
    return undefined;
  }

  /** The object before and after a change, where the binding's selectors take it. */
  #sidesOf(change: StoreChange, { resource, selection }: Watch): (KubeObject | undefined)[] {
    return [change.before, change.after].map((stored) => {
      const object = stored && this.#module.store.view(resource, stored);
      return object && selection.copies(object) > 0 ? object : undefined;
    });
  }

  // Relabelling a namespace changes the snapshot, but runs nothing.
  async #followNamespace({ before, after }: StoreChange, selection: Selection, gate: NamespaceGate): Promise<void> {
    const name = (after ?? before)?.metadata.name ?? "";
    for (const object of gate.relabel(name, after?.metadata.labels)) {
      if (gate.isOpen(name)) this.#put(object, await this.#itemOf(object, "event"), selection.copies(object));
      else this.#drop(object);
    }
  }

  #put(object: KubeObject, item: SnapshotItem, copies: number): void {
    const key = this.#keyOf(object);
    this.#entries.set(key, { key, object, item, copies });
    this.#items = undefined;
  }

  #drop(object: KubeObject): void {
    this.#entries.delete(this.#keyOf(object));
    this.#items = undefined;
  }

  // With whole objects the operator sorts by namespace, then name; without, by the text namespace/kind/name.
  #keyOf({ metadata: { namespace, name } }: KubeObject): string {
    return namespace ? `${namespace}${this.binding.keepsObjects ? "\0" : "/"}${name}` : name;
  }

  #itemOf(object: KubeObject, when: "start" | "event"): SnapshotItem | Promise<SnapshotItem> {
    const { keepsObjects } = this.binding;
    if (!this.#filter) return keepsObjects ? { object } : {};
    const item = (outputs: Json[]) =>
      keepsObjects ? { object, filterResult: filterResult(outputs) } : { filterResult: filterResult(outputs) };
    const fail = (thrown: unknown): never => {
      throw filterFailure(this.binding, object, thrown, when);
    };
    try {
      const outputs = this.#filter.run(object);
      return Array.isArray(outputs) ? item(outputs) : outputs.then(item, fail);
    } catch (thrown) {
      return fail(thrown);
    }
  }
}

function eventType(before: KubeObject | undefined, after: KubeObject | undefined): WatchEventName {
  return after ? (before ? "Modified" : "Added") : "Deleted";
}
