import { brand } from "./brand";

/** A mistake in what the user gave. Its message is all they need, so the command prints it with no stack trace. */
export class InputError extends Error {
  static {
    brand(InputError, "InputError");
  }
  override name = "InputError";
}
