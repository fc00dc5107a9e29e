import { ApiError, isApiError } from "@hookrig/core";
import { InputError, toError } from "@hookrig/manifests/internal";

/** An error on its way to the other process. */
export interface SentError {
  name: string;
  message: string;
  stack: string | undefined;
  status: ApiError["status"] | undefined;
}

export function sendable(thrown: unknown): SentError {
  const error = toError(thrown);
  const { name, message, stack } = error;
  const status = isApiError(error) ? error.status : undefined;
  return { name: String(name), message: String(message), stack: stack && String(stack), status };
}

export function revived({ name, message, stack, status }: SentError): Error {
  const error = status ? new ApiError(status) : name === "InputError" ? new InputError(message) : new Error(message);
  return Object.assign(error, { name, message, stack });
}
