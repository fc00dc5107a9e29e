import type { ListeningCluster } from "@hookrig/fake-cluster";
import type { Backdoor } from "@hookrig/fake-cluster/internal";

/** The sockets by which a hook's own clients reach the cluster. Each listens from its first use until `close`. */
export class Endpoints {
  readonly #store: Backdoor;
  #server: Promise<ListeningCluster> | undefined;

  constructor(store: Backdoor) {
    this.#store = store;
  }

  async kubeconfig(): Promise<string> {
    this.#server ??= this.#store.listen();
    return (await this.#server).kubeconfig;
  }

  async close(): Promise<void> {
    const open = this.#server;
    this.#server = undefined;
    await (await open)?.close();
  }
}
