import type { KubeObject, KubernetesClient } from "@hookrig/core";
import type { FakeCluster } from "@hookrig/fake-cluster";
import { type Backdoor, backdoor, type StoreChange } from "@hookrig/fake-cluster/internal";
import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { InputError } from "@hookrig/manifests/internal";
import { leastRoles } from "./least-roles";
import { Needs } from "./needs";
import type { Permission } from "./permission";

/** Who the operator and its hooks are to the cluster: a ServiceAccount, or else an administrator. */
export class Account {
  readonly name: string | undefined;
  readonly namespace: string | undefined;
  /** Its requests are this account's. */
  readonly store: Backdoor;
  readonly #needs = new Needs();
  readonly #cluster: FakeCluster;

  constructor(cluster: FakeCluster, serviceAccount: string | undefined) {
    if (serviceAccount !== undefined) [this.namespace, this.name] = readServiceAccount(serviceAccount);
    const identity = this.name ? { user: `system:serviceaccount:${this.namespace}:${this.name}` } : undefined;
    this.#cluster = cluster;
    this.store = backdoor(cluster).as(identity, (question, purpose) => this.#needs.hear(question, purpose));
  }

  /** An administrator's is the cluster's own, on which a test may spy. */
  get client(): KubernetesClient {
    return this.name ? this.store.client : this.#cluster.client;
  }

  /** Until the result is called, what is asked through `client` counts as this account's need. */
  runBegins(): (writes: readonly StoreChange[]) => void {
    const takeBack = this.name ? undefined : this.store.lendClient();
    return (writes) => {
      takeBack?.();
      this.#needs.noteWrites(writes);
    };
  }

  permissions(): Permission[] {
    return this.#needs.permissions((question) => this.store.isGivenToEveryone(question));
  }

  requiredRole(): KubeObject[] {
    return leastRoles(this.permissions(), this.name);
  }
}

export function readServiceAccount(text: string): [namespace: string, name: string] {
  const [namespace = "", name = "", ...more] = text.split("/");
  if (more.length + dnsLabelProblems(namespace).length + subdomainProblems(name).length === 0) return [namespace, name];
  throw new InputError(
    `serviceAccount must be a namespace and a name, such as "ops/shell-operator", but is ${JSON.stringify(text)}.`,
  );
}
