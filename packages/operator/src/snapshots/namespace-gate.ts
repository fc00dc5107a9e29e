import type { KubeObject } from "@hookrig/core";

type Labels = Record<string, string> | undefined;

/** For a binding that selects namespaces by label: which are in, and what waits in each for that to change. */
export class NamespaceGate {
  readonly #admits: (labels: Labels) => boolean;
  readonly #verdicts = new Map<string, boolean>();
  readonly #residents = new Map<string, Map<string, KubeObject>>();
  /** Those whose first listing failed. The operator tries again only if one leaves the selection and comes back. */
  readonly #abandoned = new Set<string>();

  constructor(admits: (labels: Labels) => boolean, namespaces: Iterable<KubeObject>) {
    this.#admits = admits;
    for (const { metadata } of namespaces) this.relabel(metadata.name, metadata.labels);
  }

  /** A Namespace that a lenient cluster lacks counts as one with no labels of its own. */
  isOpen(namespace: string): boolean {
    return !this.#abandoned.has(namespace) && (this.#verdicts.get(namespace) ?? this.#judge(namespace, undefined));
  }

  /** Whether the namespace is in once it has these labels. */
  wouldOpen(namespace: string, labels: Labels): boolean {
    return !this.#abandoned.has(namespace) && this.#matches(namespace, labels);
  }

  /** Gives the objects that the new labels let in or shut out. */
  relabel(namespace: string, labels: Labels): KubeObject[] {
    const wasOpen = this.isOpen(namespace);
    if (!this.#judge(namespace, labels)) this.#abandoned.delete(namespace);
    return wasOpen === this.isOpen(namespace) ? [] : [...(this.#residents.get(namespace)?.values() ?? [])];
  }

  abandon(namespace: string): void {
    this.#abandoned.add(namespace);
  }

  openNamespaces(): string[] {
    return [...this.#verdicts.keys()].filter((namespace) => this.isOpen(namespace));
  }

  abandonOpen(): void {
    for (const namespace of this.openNamespaces()) this.abandon(namespace);
  }

  /** A later Namespace of this name is another one. */
  forget(namespace: string): void {
    this.#abandoned.delete(namespace);
  }

  /** Keeps track of an object that passes all the binding's other selectors, or no longer does. */
  track(object: KubeObject, passes: boolean): void {
    const { name, namespace = "" } = object.metadata;
    const residents = this.#residents.get(namespace) ?? new Map<string, KubeObject>();
    this.#residents.set(namespace, residents);
    if (passes) residents.set(name, object);
    else residents.delete(name);
  }

  #judge(namespace: string, labels: Labels): boolean {
    const verdict = this.#matches(namespace, labels);
    this.#verdicts.set(namespace, verdict);
    return verdict;
  }

  #matches(namespace: string, labels: Labels): boolean {
    return this.#admits({ ...labels, "kubernetes.io/metadata.name": namespace });
  }
}
