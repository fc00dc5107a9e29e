import { Halt, Raised } from "../runtime/signals";
import { goQuote } from "../values/encode";
import { failure, inapplicable } from "../values/failures";
import type { Json } from "../values/json";
import { plain } from "../values/numerals";
import { type Builtins, pure } from "./builtin";

/** Errors, halting, and the world outside the filter, of which shell-operator offers nothing. */
export function processBuiltins(): Builtins {
  return {
    "error/0": pure((input) => raise(input)),
    "error/1": pure((_, value) => raise(value)),
    "halt/0": pure(() => halt(null)),
    "halt_error/0": pure((input) => halt(input)),
    "halt_error/1": pure((input, exitCode) => {
      if (typeof plain(exitCode) !== "number") throw inapplicable("halt_error", exitCode);
      return halt(input);
    }),
    "env/0": pure(() => ({})),
    "modulemeta/0": pure((name) => {
      throw typeof name === "string"
        ? failure(`cannot load module: ${goQuote(name)}`)
        : inapplicable("modulemeta", name);
    }),
    "input/0": "input(s)/0 is not allowed",
    "inputs/0": "input(s)/0 is not allowed",
    "debug/1": "function not defined: debug/1",
  };
}

function raise(value: Json): never {
  throw new Raised(value);
}

function halt(value: Json): never {
  throw new Halt(value);
}
