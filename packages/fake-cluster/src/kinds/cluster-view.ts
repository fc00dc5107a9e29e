import type { KubeObject } from "@hookrig/manifests";

/** All that a kind's rules may know beyond their own object. They cannot write through it. */
export interface ClusterView {
  /** The clock's time, as objects hold it. */
  timestamp(): string;
  readonly store: {
    /** The namespace of a cluster-scoped object is empty. */
    get(table: string, namespace: string, name: string): KubeObject | undefined;
    all(table: string, namespace?: string): KubeObject[];
  };
  isFixture(stored: KubeObject): boolean;
  /** The Services that hold an address or a port, stored or about to be. */
  holdersOf(key: string): { namespace: string; name: string }[];
  /** A number that no earlier call gave, and that is the same in every run. */
  nextSerial(): number;
}
