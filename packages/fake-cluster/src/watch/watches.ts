import type { Change } from "../store/history";
import type { Store } from "../store/store";
import type { Watch } from "./watch";

/** The open watches of a cluster, kept by scope so that a write reaches only those that it may concern. */
export class Watches {
  readonly #byScope = new Map<string, Set<Watch>>();
  #unsubscribe: (() => void) | undefined;

  constructor(private readonly store: Store) {}

  get size(): number {
    return [...this.#byScope.values()].reduce((sum, watches) => sum + watches.size, 0);
  }

  add(watch: Watch): void {
    const scope = `${watch.resource.table}/${watch.selection.namespace}/${watch.selection.name}`;
    const watches = this.#byScope.get(scope) ?? new Set();
    this.#byScope.set(scope, watches.add(watch));
    this.#unsubscribe ??= this.store.subscribe((change) => this.#tell(change));
    watch.onEnd(() => {
      watches.delete(watch);
      if (watches.size === 0) this.#byScope.delete(scope);
      if (this.#byScope.size > 0) return;
      this.#unsubscribe?.();
      this.#unsubscribe = undefined;
    });
  }

  end(which: (watch: Watch) => boolean): void {
    for (const watches of this.#byScope.values()) for (const watch of watches) if (which(watch)) watch.end();
  }

  #tell(change: Change): void {
    const metadata = (change.after ?? change.before)?.metadata;
    for (const namespace of metadata?.namespace ? ["", metadata.namespace] : [""]) {
      for (const name of ["", metadata?.name]) {
        for (const watch of this.#byScope.get(`${change.table}/${namespace}/${name}`) ?? []) watch.notice(change);
      }
    }
  }
}
