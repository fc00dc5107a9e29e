import type { KubernetesClient } from "@hookrig/kube-client";
import type { JsonObject, KubeObject } from "@hookrig/manifests";
import { unmadeWrite, wouldAsk } from "./admission/index";
import type { JsonHandler, WebhookService } from "./admission/services";
import { inProcessClient } from "./api/in-process";
import { fieldValue, selectionOf } from "./api/selection";
import { demand } from "./auth/gate";
import { isGivenToEveryone } from "./auth/index";
import type { Question, QuestionListener } from "./auth/question";
import { questionOf } from "./auth/request-question";
import { administrator, type Identity, type User, userOf } from "./auth/user";
import { Requests } from "./backdoor-requests";
import { holdNamespaces, type NamespaceHold } from "./collectors/hold";
import type { Eventually } from "./eventually";
import { type FakeCluster, serverOf } from "./fake-cluster";
import { type ListeningCluster, type ListenOptions, listen } from "./http/listen";
import { INITIAL_NAMESPACES } from "./kinds/core/namespace-names";
import { type Observer, observeUse } from "./observer";
import { preparedView, prepareViews } from "./prepared-views";
import { groupOf, NAMESPACES, type Resource } from "./registry/resource";
import { describeUnknown } from "./seeding/doubts";
import { plainNamespace } from "./seeding/namespaces";
import type { ClusterState, StatePart } from "./seeding/read-state";
import { replace, seed } from "./seeding/seed";
import { unknownFields } from "./seeding/unknown-fields";
import type { Server } from "./server";

/** The objects are as stored: `view` gives them in a served version. */
export interface StoreChange {
  /** That of each `Resource` which serves the object. An Event is served in two groups. */
  table: string;
  group: string;
  kind: string;
  before?: KubeObject | undefined;
  after?: KubeObject | undefined;
}

type ReadTarget = Partial<Record<"namespace" | "name", string | undefined>>;

/** Synchronous access to the stored objects themselves. Never change one, or hand one to a user. */
export class Backdoor {
  readonly write: Requests;

  #client: KubernetesClient | undefined;

  constructor(
    private readonly server: Server,
    private readonly user?: User,
  ) {
    this.write = new Requests(server, user);
  }

  /**
   * A backdoor whose `write`, `client`, `listen` and `authorizeRead` act as this identity; or with none as an
   * administrator, whom only the listener can tell from any other. The listener must not write.
   */
  as(identity: Identity | undefined, onQuestion?: QuestionListener): Backdoor {
    const user = identity ? userOf(identity, "as") : administrator();
    user.onQuestion = onQuestion;
    return new Backdoor(this.server, user);
  }

  get client(): KubernetesClient {
    this.#client ??= inProcessClient(this.server, () => this.user);
    return this.#client;
  }

  /** Until the result is called, the requests of `cluster.client` are this backdoor's. */
  lendClient(): () => void {
    const { server } = this;
    // A copy, so that each loan ends only itself.
    const lent = { ...(this.user ?? administrator()) };
    server.clientBorrowers = [...server.clientBorrowers, lent];
    return () => {
      server.clientBorrowers = server.clientBorrowers.filter((other) => other !== lent);
    };
  }

  /** Asks what such a request would, and throws its Forbidden error. No namespace is all of them. */
  authorizeRead(verb: "get" | "list" | "watch", resource: Resource, target: ReadTarget = {}): void {
    const { name = "" } = target;
    const namespace = (resource.namespaced && target.namespace) || "";
    const request = { verb, resource, namespace, name, subresource: "", params: {} };
    demand(this.server, this.user, questionOf(request));
  }

  /** The same for any question. */
  authorize(question: Question): void {
    demand(this.server, this.user, question);
  }

  /** Whether the default roles allow it to every authenticated user. */
  isGivenToEveryone(question: Question): boolean {
    return isGivenToEveryone(question);
  }

  /** For any spelling of the kind. Throws an ApiError: NoKindMatch, or AmbiguousKind. */
  resolve(apiVersion: string | undefined, kind: string): Resource {
    return this.server.registry.resolve(apiVersion || undefined, kind);
  }

  /** Every served resource, with the versions of it that are not served. */
  resources(): Resource[] {
    const { registry } = this.server;
    return [...new Set(registry.served.flatMap((served) => [served, ...registry.versionsOf(served.table)]))];
  }

  /** In no order. An unchanged object keeps its identity. */
  objects(resource: Resource): Iterable<KubeObject> {
    if (this.server.observer) observeUse(this.server, resource);
    return this.server.store.all(resource.table).map((stored) => preparedView(this.server, resource, stored));
  }

  find(resource: Resource, namespace: string | undefined, name: string): KubeObject | undefined {
    const stored = this.#stored(resource, namespace, name);
    return stored && preparedView(this.server, resource, stored);
  }

  /** As it is stored, so that it needs no conversion. */
  metadataOf(resource: Resource, namespace: string | undefined, name: string): KubeObject["metadata"] | undefined {
    return this.#stored(resource, namespace, name)?.metadata;
  }

  /** Changes whenever an object of the resource does, or its definition. */
  revision(resource: Resource): number {
    return this.server.store.revision(resource.table);
  }

  /**
   * For a version that needs a conversion webhook: asks it about these objects, or all of the table, after which
   * `objects`, `find` and `view` can show them.
   */
  prepareViews(resource: Resource, stored?: readonly KubeObject[]): Eventually<void> {
    return prepareViews(this.server, resource, stored);
  }

  view(resource: Resource, stored: KubeObject): KubeObject {
    return preparedView(this.server, resource, stored);
  }

  fieldValue(resource: Resource, object: KubeObject, field: string): string {
    return fieldValue(resource, object, field);
  }

  /** The listener is called within each write, and must not write. */
  subscribe(listener: (change: StoreChange) => void): () => void {
    return this.server.store.subscribe(({ table, before, after }) => {
      const { apiVersion, kind } = (after ?? before) as KubeObject;
      listener({ table, group: groupOf(apiVersion), kind, before, after });
    });
  }

  seed(state: ClusterState, source?: string): void {
    seed(this.server, [{ state, source }]);
  }

  replace(state: ClusterState, source?: string): void {
    replace(this.server, [{ state, source }]);
  }

  seedAll(states: readonly StatePart[]): void {
    seed(this.server, states);
  }

  /** Until the result is called, tells of each slip in what is seeded, once it is stored. It replaces any earlier listener. */
  onDoubtfulFixture(listener: (message: string) => void): () => void {
    this.server.onDoubtfulFixture = listener;
    return () => {
      if (this.server.onDoubtfulFixture === listener) this.server.onDoubtfulFixture = undefined;
    };
  }

  /** From now on a policy refuses no write, and the listener hears what it would have said. */
  waivePolicies(listener: (message: string) => void): void {
    this.server.onPolicyRefusal = listener;
  }

  /** As `cluster.webhook`, for an operator, which itself ends reviews that nest without end and tells of failures. */
  serveReviews(service: WebhookService, handler: JsonHandler): void {
    this.server.webhookServices.add(service, { handler, isOperator: true });
  }

  /** Until the result is called, tells once of each webhook that is passed over, which is then not printed. */
  onUnservedWebhook(listener: (message: string) => void): () => void {
    return this.server.webhookServices.onUnserved(listener);
  }

  /** Until the result is called. It replaces any earlier observer. */
  observe(observer: Observer): () => void {
    this.server.observer = observer;
    return () => {
      if (this.server.observer === observer) this.server.observer = undefined;
    };
  }

  /** Whether this item of a configuration's `webhooks` is about such a write, which is not made. */
  wouldAsk(webhook: object, verb: "create" | "update" | "delete", given: KubeObject): boolean {
    const { server, user } = this;
    const resource = this.resolve(given.apiVersion, given.kind);
    const { name = "" } = given.metadata;
    const namespace = (resource.namespaced && given.metadata.namespace) || "";
    const object = verb === "delete" ? undefined : given;
    const oldObject = verb === "create" ? undefined : this.#stored(resource, namespace, name);
    return wouldAsk(server, unmadeWrite({ verb, resource, namespace, name, user }, { object, oldObject }), webhook);
  }

  hasPolicyJudged(): boolean {
    return this.server.policyJudgements > 0;
  }

  /** For a part of an object, each as `has the unknown field "x", …`. */
  describeUnknownFields(resource: Resource, part: JsonObject): string[] {
    return unknownFields(resource, part).map((field) => describeUnknown(field, resource));
  }

  /** Each `failOn` that has failed no request, ended ones too: `failOn({verb: "update"}), which no request matched`. */
  unfiredFaults(): string[] {
    return this.server.faults.describeUnfired();
  }

  /** Whether this Namespace exists or ever did. In a `bare` cluster, an object in it implies it. */
  hasSeenNamespace(name: string): boolean {
    return INITIAL_NAMESPACES.includes(name) || this.server.store.hasSeenNamespace(name);
  }

  /** Keeps each Namespace that is deleted from now on Terminating, with its objects; or only those that `isKept`. */
  holdNamespaces(isKept?: (namespace: KubeObject) => boolean): NamespaceHold {
    return holdNamespaces(this.server, isKept);
  }

  /** As the public one, but it never keeps the process alive. The `namespace` is its kubeconfig's default. */
  listen({
    namespace,
    ...options
  }: ListenOptions & { namespace?: string | undefined } = {}): Promise<ListeningCluster> {
    return listen(this.server, options, { keepsProcessAlive: false, actor: this.user, namespace });
  }

  /** The Namespaces that a `bare` cluster lacks, but that any other would have now. */
  impliedNamespaces(): KubeObject[] {
    const { store, mentioned } = this.server;
    const names = new Set([...INITIAL_NAMESPACES, ...mentioned.group("namespaces").keys()]);
    return [...names].filter((name) => !store.get(NAMESPACES, "", name)).map(plainNamespace);
  }

  /** Until the result is called, tells of each implied Namespace that a read through the API would have found. */
  onImpliedNamespaceRead(listener: (name: string) => void): () => void {
    const { log } = this.server;
    // Named first: V8 puts a function that is written straight to a property in old space, and its rig with it.
    const onRequest: typeof log.listener = (request, code) => {
      const isRead = code === (request.verb === "get" ? 404 : 200) && ["get", "list", "watch"].includes(request.verb);
      if (!isRead || request.resource.table !== NAMESPACES) return;
      const { matches } = selectionOf(request);
      for (const namespace of this.impliedNamespaces()) if (matches(namespace)) listener(namespace.metadata.name);
    };
    log.listener = onRequest;
    return () => {
      log.listener = undefined;
    };
  }

  /** Whether a cluster that is not `bare` would have this Namespace now. */
  wouldHaveNamespace(name: string): boolean {
    const { store, mentioned } = this.server;
    return (
      INITIAL_NAMESPACES.includes(name) || Boolean(store.get(NAMESPACES, "", name) ?? mentioned.get("namespaces", name))
    );
  }

  #stored(resource: Resource, namespace: string | undefined, name: string): KubeObject | undefined {
    return this.server.store.get(resource.table, resource.namespaced ? (namespace ?? "") : "", name);
  }
}

export function backdoor(cluster: FakeCluster): Backdoor {
  return new Backdoor(serverOf(cluster));
}
