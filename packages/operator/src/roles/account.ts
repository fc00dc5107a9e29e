import type { KubeObject, KubernetesClient } from "@hookrig/core";
import type { FakeCluster } from "@hookrig/fake-cluster";
import { type Backdoor, backdoor } from "@hookrig/fake-cluster/internal";
import { InputError } from "@hookrig/manifests/internal";
import type { Permission } from "./permission";

/** Who the operator and its hooks are to the cluster. */
export class Account {
  /** Its requests are this account's. */
  readonly store: Backdoor;
  readonly namespace: string | undefined;
  readonly #cluster: FakeCluster;

  constructor(cluster: FakeCluster, serviceAccount: string | undefined) {
    if (serviceAccount !== undefined) throw new InputError("serviceAccount is not supported yet.");
    this.#cluster = cluster;
    this.store = backdoor(cluster);
  }

  get client(): KubernetesClient {
    return this.#cluster.client;
  }

  runBegins(): () => void {
    return () => {};
  }

  permissions(): Permission[] {
    return [];
  }

  requiredRole(): KubeObject[] {
    throw new InputError("requiredRole is not supported yet.");
  }
}
