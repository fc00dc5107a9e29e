import type { Clock } from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import { WebhookServices } from "./admission/services";
import type { Admission } from "./api/admission";
import type { User } from "./auth/user";
import type { HeldNamespaces } from "./collectors/held-namespaces";
import { Faults } from "./faults";
import type { PathHandler } from "./http/handlers";
import { Identities } from "./identities";
import type { ClusterView } from "./kinds/cluster-view";
import type { Observer } from "./observer";
import { isOutdated, outdatedCopy } from "./registry/outdated";
import { Registry } from "./registry/registry";
import { RequestLog } from "./request-log";
import { ForkableIndex } from "./store/forkable-index";
import type { Change } from "./store/history";
import { Reservations } from "./store/reservations";
import { type Address, Store } from "./store/store";
import { Watches } from "./watch/watches";

export interface Settings {
  clock: Clock;
  bare: boolean;
  kubelet: boolean;
  serverDefaults: boolean;
  systemObjects: boolean;
}

/** What `registerCRD` and the `crds` option have brought, which outlives `replace` and `reset`. */
interface Installed {
  registry: Registry;
  crds: ReadonlyMap<string, KubeObject>;
}

const NOTHING_INSTALLED: Installed = { registry: Registry.builtIn, crds: new Map() };

/** Objects that were made through the API, and so never lacked anything. All others come from fixtures. */
const admitted = new WeakSet<KubeObject>();

/** The state of one cluster. What acts on it is in `api`, `seeding` and `collectors`. */
export class Server implements ClusterView {
  registry = Registry.builtIn;
  installed = NOTHING_INSTALLED;
  identities = new Identities();
  /** What fixtures have named, and the API has not removed since, in the groups "owners" and "namespaces". */
  mentioned = new ForkableIndex<true>();
  /** The writes that the collectors have not looked at yet. */
  readonly uncollected: Change[] = [];
  /** While there is none, every write is synchronous. Fixtures and collectors never ask it. */
  admission: Admission | undefined;
  onDoubtfulFixture: ((message: string) => void) | undefined;
  /** While it is set, a policy refuses no write, and this hears what it would have said. */
  onPolicyRefusal: ((message: string) => void) | undefined;
  /** The built-in ServiceCIDR, once a fixture has shown that the cluster's addresses lie elsewhere. */
  disprovedRange: KubeObject | undefined;
  /** How often a policy has judged a write. */
  policyJudgements = 0;
  observer: Observer | undefined;
  /** Made by the first hold. */
  heldNamespaces: HeldNamespaces | undefined;
  /** The last of them is the user of `cluster.client`. */
  clientBorrowers: readonly User[] = [];
  readonly reservations = new Reservations();
  readonly faults = new Faults();
  readonly handlers = new Map<string, PathHandler>();
  readonly webhookServices = new WebhookServices();
  readonly log = new RequestLog();
  readonly watches: Watches;

  constructor(
    readonly settings: Settings,
    readonly store = new Store(),
  ) {
    this.watches = new Watches(store);
  }

  /** The clock's time, or some seconds later, as objects hold it. */
  timestamp(secondsLater = 0): string {
    return formatTime(this.settings.clock.now().getTime() + secondsLater * 1000);
  }

  isFixture(stored: KubeObject): boolean {
    return !admitted.has(stored);
  }

  holdersOf(key: string): Address[] {
    return [...this.store.indexed(key), ...this.reservations.holdersOf(key)];
  }

  nextSerial(): number {
    return this.identities.next();
  }

  /** A write through the API or by a collector. */
  save(table: string, object: KubeObject): void {
    const change = this.store.put(table, object);
    if (!change.before || admitted.has(change.before)) admitted.add(object);
    this.uncollected.push(change);
  }

  remove(table: string, stored: KubeObject): void {
    this.uncollected.push(this.store.remove(table, stored));
  }

  /** For an object whose definition has changed. The mark goes on a copy, since forks hold the object too. */
  outdate(table: string, stored: KubeObject): void {
    if (this.isFixture(stored) || isOutdated(stored)) return;
    const copy = outdatedCopy(stored);
    admitted.add(copy);
    this.store.swap(table, copy);
  }

  /** Serves these kinds from now on. */
  setRegistry(registry: Registry): void {
    const previous = this.registry;
    if (registry === previous) return;
    this.registry = registry;
    for (const table of this.store.tableNames()) {
      if (previous.definition(table) !== registry.definition(table)) this.store.touch(table);
    }
    this.watches.end(({ resource }) => !registry.served.includes(resource));
  }

  fork(): Server {
    const fork = new Server(this.settings, this.store.fork());
    fork.registry = this.registry;
    fork.installed = this.installed;
    fork.identities = this.identities.fork();
    fork.mentioned = this.mentioned.fork();
    fork.disprovedRange = this.disprovedRange;
    fork.heldNamespaces = this.heldNamespaces?.fork();
    return fork;
  }
}

// A fake clock mostly stands still, and formatting a time costs more than the rest of a small write.
let latest = { ms: Number.NaN, text: "" };

function formatTime(ms: number): string {
  if (ms !== latest.ms) latest = { ms, text: `${new Date(ms).toISOString().slice(0, -5)}Z` };
  return latest.text;
}
