import { isApiError, type SnapshotItem } from "@hookrig/core";
import type { KubernetesBinding } from "../hook/plan";
import type { ModuleState } from "../module/state";
import type { Queue } from "../queue/queue";
import { RunError } from "../run-error";
import { Monitor } from "../snapshots/monitor";
import { describeRoute, type Route } from "./routes";

/** A review sees the cluster as it is now. The queue's monitors lag until `settle`, and need that lag to find events. */
export class ReviewSnapshots {
  readonly #module: ModuleState;
  readonly #queue: Queue;
  readonly #twins = new Map<Monitor, Monitor>();

  constructor(module: ModuleState, queue: Queue) {
    this.#module = module;
    this.#queue = queue;
  }

  async of(route: Route): Promise<Map<KubernetesBinding, SnapshotItem[]>> {
    const wanted = route.hook.monitors.filter(({ binding }) => route.binding.snapshotsFrom?.includes(binding.name));
    const { isWatching } = this.#queue;
    if (!isWatching && wanted.length > 0) {
      this.#module.cautions.warn(
        `${describeRoute(route)} got empty snapshots, since the kubernetes bindings have not started. The operator also answers reviews before they have. For full ones, let start end first.`,
      );
    }
    const items = new Map<KubernetesBinding, SnapshotItem[]>();
    for (const monitor of wanted) items.set(monitor.binding, isWatching ? await this.#current(monitor, route) : []);
    return items;
  }

  async #current(monitor: Monitor, { binding }: Route): Promise<SnapshotItem[]> {
    const twin = this.#twins.get(monitor) ?? new Monitor(monitor.binding, this.#module);
    this.#twins.set(monitor, twin);
    try {
      // A conversion that waited for its own snapshot to be converted would never end.
      await twin.list(binding.type !== "Conversion");
      return twin.items();
    } catch (error) {
      if (isApiError(error)) return monitor.items();
      if (!(error instanceof RunError)) throw error;
      this.#module.cautions.doubt(`a review got an old snapshot: ${error.message}`);
      return monitor.items();
    }
  }
}
