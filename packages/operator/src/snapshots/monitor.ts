import type { KubeObject, SnapshotItem, WatchEventName } from "@hookrig/core";
import type { Resource, StoreChange } from "@hookrig/fake-cluster/internal";
import { labelMatcher } from "@hookrig/kube-client/internal";
import { deepEqual } from "@hookrig/manifests/internal";
import type { Filter } from "../hook/filter";
import type { KubernetesBinding } from "../hook/plan";
import type { ModuleState } from "../module/state";
import { RunError } from "../run-error";
import { compileBindingFilter, itemOf, peek } from "./binding-filter";
import { demandRights, demandRightsIn } from "./binding-rights";
import { convertFor, unconverted } from "./converted";
import { noteImpliedNamespaces } from "./implied-namespaces";
import { ItemCache } from "./item-cache";
import { NamespaceGate } from "./namespace-gate";
import { resolveBinding } from "./resolve-binding";
import { type Selection, select, warnOfEmptyNames } from "./selection";

export interface ObjectEvent {
  type: WatchEventName;
  object: KubeObject;
  item: SnapshotItem;
}

interface Watch {
  resource: Resource;
  selection: Selection;
  gate: NamespaceGate | undefined;
}

/** Keeps one binding's snapshot up to date, as the operator's informer does. */
export class Monitor {
  readonly binding: KubernetesBinding;
  readonly #module: ModuleState;
  readonly #filter: Filter | undefined;
  #watch: Watch | undefined;
  /** In place of a watch, where the binding has started but cannot list its kind. */
  #idleGate: NamespaceGate | undefined;
  #cache: ItemCache;
  #listedAt: number | undefined;

  constructor(binding: KubernetesBinding, module: ModuleState) {
    this.binding = binding;
    this.#module = module;
    this.#cache = new ItemCache(binding.keepsObjects);
    this.#filter = compileBindingFilter(binding, module.compileFilter);
    warnOfEmptyNames(binding, module.cautions);
  }

  /** False until it has been listed. */
  selectsNamespace(namespace: KubeObject): boolean {
    const watch = this.#watch;
    return watch !== undefined && isOfNamespace(watch.resource) && watch.selection.copies(namespace) > 0;
  }

  items(): SnapshotItem[] {
    return this.#cache.items();
  }

  /** Fills the cache afresh, filtering only the objects that changed. Without `converts`, it throws where it needs a webhook. */
  async list(converts = true): Promise<void> {
    const { store, application } = this.#module;
    const resource = resolveBinding(this.binding, this.#module);
    demandRights(this.binding, resource, this.#module);
    if (!resource) return this.#idle();
    if (converts && resource.custom?.convertsByWebhook) await convertFor(this.binding.name, resource, store);
    noteImpliedNamespaces(this.binding, resource, this.#module);
    const revision = store.revision(resource);
    const reusable = resource === this.#watch?.resource && !this.#filter?.usesClock;
    if (reusable && revision === this.#listedAt && !this.#watch?.gate) return;

    const selection = select(this.binding, resource, store, application?.namespace);
    const gate = selection.admitsNamespace && this.#newGate(selection.admitsNamespace);
    for (const namespace of gate?.openNamespaces() ?? [])
      demandRightsIn(namespace, this.binding, resource, this.#module);
    const cache = new ItemCache(this.binding.keepsObjects);
    for (const object of [...store.objects(resource)]) {
      const copies = selection.copies(object);
      if (copies === 0) continue;
      gate?.track(object, true);
      if (gate && !gate.isOpen(object.metadata.namespace ?? "")) continue;
      const known = reusable ? this.#cache.find(object) : undefined;
      const item = known?.object === object ? known.item : this.#firstItem(object, gate);
      const settled = item && "then" in item ? await item : item;
      if (settled) cache.put(object, settled, copies);
    }
    if (gate) cache.keepOnly(({ metadata }) => gate.isOpen(metadata.namespace ?? ""));
    this.#watch = { resource, selection, gate };
    this.#cache = cache;
    this.#listedAt = revision;
  }

  /** Brings the cache up to date with one change, and gives the events that run the hook. A filter error drops them. */
  async notice(change: StoreChange): Promise<ObjectEvent[]> {
    if (this.#idleGate && !this.#watch) this.#awaitKind(change, this.#idleGate);
    if (!this.#watch) return [];
    const { resource, selection, gate } = this.#watch;
    if (gate && isOfNamespace(change)) await this.#followNamespace(change, this.#watch, gate);
    if (change.table !== resource.table) return [];
    const due = unconverted(change, resource);
    if (due.length > 0) await convertFor(this.binding.name, resource, this.#module.store, due);

    const [before, after] = this.#sidesOf(change, this.#watch);
    const object = after ?? before;
    if (!object) return [];
    gate?.track(object, after !== undefined);
    if (gate && !gate.isOpen(object.metadata.namespace ?? "")) return [];

    const type = eventType(before, after);
    const copies = selection.copies(object);
    const known = this.#cache.find(object);
    const item = await itemOf(object, this.binding, this.#filter, "event");
    if (after) this.#cache.put(object, item, copies);
    else this.#cache.drop(object);
    const unchanged = after && known && this.#filter && deepEqual(known.item.filterResult, item.filterResult);
    if (unchanged || !this.binding.events.includes(type)) return [];
    return Array.from({ length: copies }, () => ({ type, object, item }));
  }

  /** Whether `notice(change)` would give an event or a filter error. It changes nothing. */
  wouldRun(change: StoreChange): boolean {
    if (!this.#watch || change.table !== this.#watch.resource.table) return false;
    const { store } = this.#module;
    const { resource, selection, gate } = this.#watch;
    // There is no waiting for a webhook here, so only the kind of change can tell.
    if (unconverted(change, resource).length > 0)
      return this.binding.events.includes(eventType(change.before, change.after));
    const [before, after] = this.#sidesOf(change, this.#watch);
    const object = after ?? before;
    if (!object) return false;
    const namespace = object.metadata.namespace ?? "";
    // A Namespace's own change may still wait, so the gate's verdict may be old.
    const present = selection.admitsNamespace && store.find(store.resolve("v1", "Namespace"), "", namespace);
    if (gate && !(present ? gate.wouldOpen(namespace, present.metadata.labels) : gate.isOpen(namespace))) return false;
    const isWanted = this.binding.events.includes(eventType(before, after));
    if (!this.#filter) return isWanted;
    const [old, current] = [before && after && peek(before, this.#filter), peek(object, this.#filter)];
    return current === undefined || (isWanted && !(old && deepEqual(old, current)));
  }

  /** The object before and after a change, where the binding's selectors take it. */
  #sidesOf(change: StoreChange, { resource, selection }: Watch): (KubeObject | undefined)[] {
    return [change.before, change.after].map((stored) => {
      const object = stored && this.#module.store.view(resource, stored);
      return object && selection.copies(object) > 0 ? object : undefined;
    });
  }

  // Relabelling a namespace changes the snapshot, but runs nothing.
  async #followNamespace(
    { before, after }: StoreChange,
    { resource, selection }: Watch,
    gate: NamespaceGate,
  ): Promise<void> {
    const name = (after ?? before)?.metadata.name ?? "";
    const moved = gate.relabel(name, after?.metadata.labels);
    if (!after) gate.forget(name);
    else if (gate.isOpen(name)) demandRightsIn(name, this.binding, resource, this.#module);
    for (const object of moved) {
      const item = gate.isOpen(name) && (await this.#admit(object, gate));
      if (item) this.#cache.put(object, item, selection.copies(object));
    }
    if (!gate.isOpen(name)) for (const object of moved) this.#cache.drop(object);
  }

  #firstItem(object: KubeObject, gate: NamespaceGate | undefined): SnapshotItem | Promise<SnapshotItem | undefined> {
    return gate ? this.#admit(object, gate) : itemOf(object, this.binding, this.#filter, "start");
  }

  /** An object's item in the first listing of its namespace, which a filter error ends for the whole namespace. */
  async #admit(object: KubeObject, gate: NamespaceGate): Promise<SnapshotItem | undefined> {
    try {
      return await itemOf(object, this.binding, this.#filter, "namespace");
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      this.#module.cautions.warn(error.message);
      gate.abandon(object.metadata.namespace ?? "");
      return undefined;
    }
  }

  #idle(): void {
    this.#idleGate = this.#newGate(labelMatcher(this.binding.config.namespaceSelector?.labelSelector ?? {}));
    this.#watch = undefined;
    this.#cache = new ItemCache(this.binding.keepsObjects);
  }

  /** Once its kind is there, an idle binding sees the namespaces that come after it. */
  #awaitKind(change: StoreChange, gate: NamespaceGate): void {
    const { before, after } = change;
    if (isOfNamespace(change)) gate.relabel((after ?? before)?.metadata.name ?? "", after?.metadata.labels);
    const resource = change.kind === "CustomResourceDefinition" && resolveBinding(this.binding, this.#module);
    if (!resource) return;
    gate.abandonOpen();
    this.#watch = { resource, gate, selection: select(this.binding, resource, this.#module.store, undefined) };
  }

  #newGate(admits: NonNullable<Selection["admitsNamespace"]>): NamespaceGate {
    const { store } = this.#module;
    return new NamespaceGate(admits, store.objects(store.resolve("v1", "Namespace")));
  }
}

function isOfNamespace({ group, kind }: StoreChange | Resource): boolean {
  return group === "" && kind === "Namespace";
}

function eventType(before: KubeObject | undefined, after: KubeObject | undefined): WatchEventName {
  return after ? (before ? "Modified" : "Added") : "Deleted";
}
