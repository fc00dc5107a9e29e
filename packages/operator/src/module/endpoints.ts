import type { PodAccess } from "@hookrig/core/internal";
import type { ListeningCluster } from "@hookrig/fake-cluster";
import type { Backdoor } from "@hookrig/fake-cluster/internal";
import type { Account } from "../roles/account";

/** The sockets by which a hook's own clients reach the cluster. Each listens from its first use until `close`. */
export class Endpoints {
  readonly #store: Backdoor;
  #plain: Promise<ListeningCluster> | undefined;
  #secure: Promise<ListeningCluster> | undefined;

  constructor({ store }: Account) {
    this.#store = store;
  }

  async kubeconfig(): Promise<string> {
    this.#plain ??= this.#store.listen();
    return (await this.#plain).kubeconfig;
  }

  /** The token and the namespace are those of the kubeconfig. */
  async inCluster(): Promise<PodAccess> {
    this.#secure ??= this.#store.listen({ tls: true });
    const { url, kubeconfig, certificateAuthority = "" } = await this.#secure;
    return { url, kubeconfig, certificateAuthority, token: "hookrig", namespace: "default" };
  }

  async close(): Promise<void> {
    const [plain, secure] = [this.#plain, this.#secure];
    this.#plain = this.#secure = undefined;
    await (await plain)?.close();
    if (secure) await (await secure).close();
  }
}
