import type { KubeObject } from "@hookrig/manifests";

/** All that a kind's rules may know beyond their own object. They cannot write through it. */
export interface ClusterView {
  /** Told to `onCreate` and `onUpdate` only. */
  readonly isDryRun?: true;
  /** The clock's time, as objects hold it. */
  timestamp(): string;
  readonly store: {
    /** The namespace of a cluster-scoped object is empty. */
    get(table: string, namespace: string, name: string): KubeObject | undefined;
    all(table: string, namespace?: string): KubeObject[];
  };
  /** A ServiceCIDR that says nothing about this cluster. */
  readonly disprovedRange?: KubeObject | undefined;
  isFixture(stored: KubeObject): boolean;
  /** The Services that hold an address or a port, stored or about to be. */
  holdersOf(key: string): { namespace: string; name: string }[];
  /** A number that no earlier call gave, and that is the same in every run. */
  nextSerial(): number;
}

/** The cluster, for a write with this `dryRun` parameter. */
export function viewForWrite(cluster: ClusterView, dryRun: unknown): ClusterView {
  if (dryRun === undefined) return cluster;
  return {
    isDryRun: true,
    store: cluster.store,
    disprovedRange: cluster.disprovedRange,
    timestamp: () => cluster.timestamp(),
    isFixture: (stored) => cluster.isFixture(stored),
    holdersOf: (key) => cluster.holdersOf(key),
    nextSerial: () => cluster.nextSerial(),
  };
}
