import { InputError } from "@hookrig/manifests/internal";

/**
 * The inputs that a builder has handed out. A part that is replaced later goes into the next input only,
 * so until there is one, reading that part of an older input throws: the test would run without its set-up.
 */
export class BuiltInputs {
  #inputs: object[] = [];
  #restorers: (() => void)[] | undefined;

  add<Input extends object>(input: Input): Input {
    if (this.#restorers) {
      for (const restore of this.#restorers.reverse()) restore();
      this.#restorers = undefined;
      this.#inputs = [];
    }
    this.#inputs.push(input);
    return input;
  }

  outdate(member: string, call: string): void {
    for (const input of this.#inputs) {
      const key = member === "configValues" && "settings" in input ? "settings" : member;
      const original = Object.getOwnPropertyDescriptor(input, key);
      if (!original?.configurable) continue;
      const refuse = () => {
        throw new InputError(
          `input.${key} is out of date: ${call}() was called after this input was built. Build the input after it.`,
        );
      };
      Object.defineProperty(input, key, { get: refuse, set: refuse });
      this.#restorers ??= [];
      this.#restorers.push(() => Object.defineProperty(input, key, original));
    }
  }
}
