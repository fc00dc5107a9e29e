import type { Backdoor } from "@hookrig/fake-cluster/internal";
import type { InstalledHook } from "../hook/installed-hook";

/**
 * A real Namespace is Terminating for seconds before it goes, so a hook that watches it runs in that time.
 * This keeps one that the test deletes until the queue is quiet.
 */
export class Departures {
  readonly #store: Backdoor;
  #hold: ReturnType<Backdoor["holdNamespaces"]> | undefined;

  constructor(store: Backdoor) {
    this.#store = store;
  }

  begin(hooks: readonly InstalledHook[]): void {
    this.#hold ??= this.#store.holdNamespaces((namespace) =>
      hooks.some(({ monitors }) => monitors.some((monitor) => monitor.selectsNamespace(namespace))),
    );
  }

  /** A hook waits for what it deletes itself, so that is not kept. */
  runBegins(): void {
    if (this.#hold) this.#hold.exempts = true;
  }

  runEnds(): void {
    if (this.#hold) this.#hold.exempts = false;
  }

  /** First the objects go, and then the Namespace. Gives false if none was kept. */
  advance(): boolean {
    return this.#hold?.advance() ?? false;
  }

  finish(): void {
    while (this.advance());
  }

  end(): void {
    this.#hold?.release();
    this.#hold = undefined;
  }
}
