import type { PodAccess } from "@hookrig/core/internal";
import type { ListeningCluster } from "@hookrig/fake-cluster";
import type { Account } from "../roles/account";

/** The sockets by which a hook's own clients reach the cluster. Each listens from its first use until `close`. */
export class Endpoints {
  readonly #account: Account;
  #plain: Promise<ListeningCluster> | undefined;
  #secure: Promise<ListeningCluster> | undefined;

  constructor(account: Account) {
    this.#account = account;
  }

  /** Further sockets for the same account, which the caller closes. */
  another(): Endpoints {
    return new Endpoints(this.#account);
  }

  async kubeconfig(): Promise<string> {
    this.#plain ??= this.#account.hooksStore.listen({ namespace: this.#account.namespace });
    return (await this.#plain).kubeconfig;
  }

  /** The token and the namespace are those of the kubeconfig. */
  async inCluster(): Promise<PodAccess> {
    this.#secure ??= this.#account.hooksStore.listen({ tls: true, namespace: this.#account.namespace });
    const { url, kubeconfig, certificateAuthority = "" } = await this.#secure;
    return { url, kubeconfig, certificateAuthority, token: "hookrig", namespace: this.#account.namespace ?? "default" };
  }

  async close(): Promise<void> {
    const [plain, secure] = [this.#plain, this.#secure];
    this.#plain = this.#secure = undefined;
    await (await plain)?.close();
    if (secure) await (await secure).close();
  }
}
