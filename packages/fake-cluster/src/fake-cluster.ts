import {
  type AdmissionReview,
  type Clock,
  type ConversionReview,
  FakeClock,
  type HTTPClient,
  type KubernetesClient,
  type ListQuery,
  type ObjectRef,
} from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import { clone, InputError, isObject, refuseUnknownKeys } from "@hookrig/manifests/internal";
import type { JsonHandler, WebhookHandler, WebhookService } from "./admission/services";
import { inProcessClient } from "./api/in-process";
import { type Identity, userOf } from "./auth/user";
import type { FaultMatch, FaultStatus } from "./faults";
import { fetchOver } from "./http/fetch";
import { addHandler, type PathHandler } from "./http/handlers";
import { type ListeningCluster, type ListenOptions, listen } from "./http/listen";
import { lookThrough, lookUp } from "./look";
import type { RecordedRequest } from "./request-log";
import { dump } from "./seeding/dump";
import { type CRDSource, install } from "./seeding/install";
import { newServer } from "./seeding/new-server";
import type { ClusterState } from "./seeding/read-state";
import { replace, reset, seed } from "./seeding/seed";
import type { Server, Settings } from "./server";

export interface FakeClusterOptions {
  /** Custom kinds, as for `registerCRD`. */
  crds?: readonly CRDSource[];
  /** The source of timestamps. By default a `FakeClock` at 2025-01-01T00:00:00Z. */
  clock?: Clock;
  /** No Namespace is made or required. */
  bare?: boolean;
  /** A deleted Pod that has a node goes as soon as no finalizer holds it, rather than staying terminating. */
  kubelet?: boolean;
  /** Fixtures get the defaults that the API server would give them. What they give is kept. */
  serverDefaults?: boolean;
  /** The cluster starts with the objects that a real API server makes for itself, and `replace` keeps them. */
  systemObjects?: boolean;
}

/** For the backdoor alone. */
export let serverOf: (cluster: FakeCluster) => Server;

/** A Kubernetes API server in memory. Everything that it hands out is the caller's own copy. */
export class FakeCluster {
  static {
    serverOf = (cluster) => cluster.#server;
  }

  #server: Server;
  #client: KubernetesClient | undefined;
  #fetch: HTTPClient | undefined;

  constructor(options: FakeClusterOptions = {}) {
    this.#server = newServer(settingsOf(options));
    if (options.crds?.length) install(this.#server, options.crds);
  }

  /** Adds objects as they are given, with none of the API's checks. If one cannot be added, none is. */
  seed(state: ClusterState): void {
    seed(this.#server, [{ state }]);
  }

  /** As `seed`, but every other object goes. Kinds stay registered, and watchers see only the difference. */
  replace(state: ClusterState): void {
    replace(this.#server, [{ state }]);
  }

  /** Back to a new cluster, with no faults, handlers or requests. Kinds from `crds` and `registerCRD` stay. */
  reset(): void {
    reset(this.#server);
    this.#server.faults.clear();
    this.#server.handlers.clear();
    this.#server.webhookServices.clear();
    this.#server.log.clear();
  }

  registerCRD(crd: CRDSource): void {
    install(this.#server, Array.isArray(crd) ? crd : [crd]);
  }

  /** An independent cluster with the same objects, kinds and clock, made in constant time. */
  fork(): FakeCluster {
    const fork = new FakeCluster({ bare: true });
    fork.#server = this.#server.fork();
    return fork;
  }

  /** Undefined if the object is absent. An unknown kind or the wrong scope throws. */
  get<T = KubeObject>(ref: ObjectRef): T | undefined {
    return clone(lookUp(this.#server, ref)) as T | undefined;
  }

  list<T = KubeObject>(query: Omit<ListQuery, "limit" | "continue">): T[] {
    return clone(lookThrough(this.#server, query)) as T[];
  }

  /** Every object, as YAML that `seed` reads back. */
  dump(): string {
    return dump(this.#server);
  }

  /** The requests for resources that the API has had, oldest first. */
  requests(): RecordedRequest[] {
    return this.#server.log.read();
  }

  get client(): KubernetesClient {
    this.#client ??= inProcessClient(this.#server, () => this.#server.clientBorrowers.at(-1));
    return this.#client;
  }

  /** Like the global `fetch`, with no socket. The host of the URL is not looked at, and may be left out. */
  get fetch(): HTTPClient {
    this.#fetch ??= fetchOver(this.#server);
    return this.#fetch;
  }

  /** The API as this user has it: RBAC decides each request. */
  as(identity: Identity): { client: KubernetesClient; fetch: HTTPClient } {
    if (!isObject(identity as unknown)) throw new InputError('as takes an identity: write as({ user: "jane" }).');
    refuseUnknownKeys(identity, ["user", "groups"], "as");
    const user = userOf(identity, "as");
    return { client: inProcessClient(this.#server, () => user), fetch: fetchOver(this.#server, user) };
  }

  /** Serves the API over HTTP or HTTPS on loopback, for real clients. */
  listen(options: ListenOptions = {}): Promise<ListeningCluster> {
    return listen(this.#server, options, { keepsProcessAlive: true });
  }

  /** Makes matching requests fail. Gives a function that ends the fault. */
  failOn(match: FaultMatch = {}, status: FaultStatus = {}): () => void {
    return this.#server.faults.add(match, status, this.#server.registry);
  }

  /** Answers HTTP requests for a path, or for all below one that ends in `/*`. Gives a function that undoes it. */
  handle(path: string, handler: PathHandler): () => void {
    return addHandler(this.#server.handlers, path, handler);
  }

  /** Answers the reviews that admission and conversion send to that Service. Gives a function that undoes it. */
  webhook<Asked extends AdmissionReview | ConversionReview = AdmissionReview>(
    service: WebhookService,
    handler: WebhookHandler<Asked>,
  ): () => void {
    return this.#server.webhookServices.add(service, { handler: handler as unknown as JsonHandler, isOperator: false });
  }

  /** Ends every open watch, as a restart of the server would. */
  dropWatches(): void {
    this.#server.watches.end(() => true);
  }

  /** Forgets past changes: a watch or a page from any version so far gets 410 Expired. */
  expireHistory(): void {
    this.#server.store.expireHistory();
  }
}

function settingsOf(options: FakeClusterOptions): Settings {
  if (!isObject(options as unknown))
    throw new InputError("FakeCluster takes an object of options. Give objects to seed().");
  refuseUnknownKeys(options, ["crds", "clock", "bare", "kubelet", "serverDefaults", "systemObjects"], "FakeCluster");
  const { crds = [], clock = new FakeClock(), bare = false, kubelet = false } = options;
  const { serverDefaults = false, systemObjects = false } = options;
  if (!Array.isArray(crds)) throw new InputError("FakeCluster: crds is a list, as in crds: [path].");
  if (typeof clock?.now !== "function")
    throw new InputError("FakeCluster: clock needs a now() method, as FakeClock has.");
  if (typeof bare !== "boolean" || typeof kubelet !== "boolean") {
    throw new InputError("FakeCluster: bare and kubelet are true or false.");
  }
  if (typeof serverDefaults !== "boolean") throw new InputError("FakeCluster: serverDefaults is true or false.");
  if (typeof systemObjects !== "boolean") throw new InputError("FakeCluster: systemObjects is true or false.");
  return { clock, bare, kubelet, serverDefaults, systemObjects };
}
