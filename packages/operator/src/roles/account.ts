import type { KubeObject, KubernetesClient } from "@hookrig/core";
import type { FakeCluster } from "@hookrig/fake-cluster";
import { type Backdoor, backdoor, type Question, type StoreChange } from "@hookrig/fake-cluster/internal";
import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { InputError, toError } from "@hookrig/manifests/internal";
import type { Cautions } from "../mode/cautions";
import { ROLE_CURE } from "./cure";
import { leastRoles } from "./least-roles";
import { Needs } from "./needs";
import type { Permission } from "./permission";

interface EndedRun {
  writes: readonly StoreChange[];
  error?: Error | undefined;
}

/** Who the operator and its hooks are to the cluster: a ServiceAccount, or else an administrator. */
export class Account {
  readonly name: string | undefined;
  readonly namespace: string | undefined;
  /** For the operator's requests. */
  readonly store: Backdoor;
  /** For a hook's own requests, whose refusal it may swallow. */
  readonly hooksStore: Backdoor;
  readonly needs = new Needs();
  readonly #cluster: FakeCluster;
  readonly #refusals: string[] = [];

  constructor(cluster: FakeCluster, serviceAccount: string | undefined) {
    if (serviceAccount !== undefined) [this.namespace, this.name] = readServiceAccount(serviceAccount);
    const identity = this.name ? { user: `system:serviceaccount:${this.namespace}:${this.name}` } : undefined;
    const store = backdoor(cluster);
    this.#cluster = cluster;
    this.store = this.hooksStore = store.as(identity, (question, purpose) => this.needs.hear(question, purpose));
    if (!identity) return;
    const unheard = store.as(identity);
    this.hooksStore = store.as(identity, (question, purpose) => {
      this.needs.hear(question, purpose);
      if (purpose === "needed") this.#noteRefusal(unheard, question);
    });
  }

  /** An administrator's is the cluster's own, on which a test may spy. */
  get client(): KubernetesClient {
    return this.name ? this.hooksStore.client : this.#cluster.client;
  }

  /** Until the result is called, what is asked through `client` counts as this account's need. */
  lendClient(): (() => void) | undefined {
    return this.name ? undefined : this.store.lendClient();
  }

  runEnded({ writes, error }: EndedRun, cautions: Cautions): void {
    this.needs.noteWrites(writes);
    for (const refusal of this.#refusals.splice(0))
      if (!error)
        cautions.warn(`the hook succeeded although a request of its own was refused: ${refusal}\n${ROLE_CURE}`);
  }

  permissions(): Permission[] {
    return this.needs.permissions((question) => this.store.isGivenToEveryone(question));
  }

  requiredRole(): KubeObject[] {
    return leastRoles(this.permissions(), this.name);
  }

  #noteRefusal(unheard: Backdoor, question: Question): void {
    try {
      unheard.authorize(question);
    } catch (error) {
      this.#refusals.push(toError(error).message);
    }
  }
}

function readServiceAccount(text: string): [namespace: string, name: string] {
  const [namespace = "", name = "", ...more] = text.split("/");
  if (more.length + dnsLabelProblems(namespace).length + subdomainProblems(name).length === 0) return [namespace, name];
  throw new InputError(
    `serviceAccount must be a namespace and a name, such as "ops/shell-operator", but is ${JSON.stringify(text)}.`,
  );
}
