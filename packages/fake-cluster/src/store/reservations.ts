import type { KubeObject } from "@hookrig/manifests";
import { indexKeys } from "./index-keys";
import { type Address, addressOf } from "./store";

/** The addresses and ports of Services that are not stored yet, because they wait for admission. */
export class Reservations {
  #held: readonly { holder: Address; keys: readonly string[] }[] = [];

  /** Gives a function that frees them. */
  hold(table: string, object: KubeObject): (() => void) | undefined {
    const reservation = { holder: addressOf(table, object), keys: indexKeys(table, object) };
    if (reservation.keys.length === 0) return undefined;
    this.#held = [...this.#held, reservation];
    return () => {
      this.#held = this.#held.filter((other) => other !== reservation);
    };
  }

  holdersOf(key: string): Address[] {
    return this.#held.filter(({ keys }) => keys.includes(key)).map(({ holder }) => holder);
  }
}
