import { printable } from "@hookrig/manifests/internal";

/** Something that a rig has to say although the run goes on. */
export interface Caution {
  /** A `doubt` is a sign that the test proves nothing. A test file of version 2 fails on one. */
  kind: "warning" | "doubt";
  message: string;
}

export type CautionListener = (caution: Caution) => void;

/** Says each thing once for a module, by default with `console.warn`. */
export class Cautions {
  readonly #listener: CautionListener;
  #said: Set<string> | undefined;

  constructor(listener: CautionListener = print) {
    this.#listener = listener;
  }

  /** Production goes on too, but not as the hook's author is likely to expect. */
  warn(message: string): void {
    this.say({ kind: "warning", message });
  }

  doubt(message: string): void {
    this.say({ kind: "doubt", message });
  }

  say(caution: Caution): void {
    this.#said ??= new Set();
    if (this.#said.has(caution.message)) return;
    this.#said.add(caution.message);
    this.#listener(caution);
  }
}

function print({ message }: Caution): void {
  console.warn(`hookrig: ${printable(message)}`);
}
