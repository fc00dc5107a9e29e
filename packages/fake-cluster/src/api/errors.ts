import { ApiError } from "@hookrig/kube-client";
import type { StatusDetails } from "@hookrig/kube-client/internal";
import type { FieldError } from "../fields/errors";
import { qualified } from "../registry/resource";

// The wording is the real server's, since clients match on it.

interface Plural {
  group: string;
  plural: string;
}

export const NAMESPACE_RESOURCE: Plural = { group: "", plural: "namespaces" };

export function detailsOf({ group, plural }: Plural, name: string): StatusDetails {
  return { ...(name ? { name } : {}), ...(group ? { group } : {}), ...(plural ? { kind: plural } : {}) };
}

function subject({ group, plural }: Plural, name: string): string {
  return `${qualified(plural, group)} ${JSON.stringify(name)}`;
}

export function notFound(resource: Plural, name: string): ApiError {
  const message = `${subject(resource, name)} not found`;
  return new ApiError({ code: 404, reason: "NotFound", message, details: detailsOf(resource, name) });
}

export function noSuchPath(): ApiError {
  const message = "the server could not find the requested resource";
  return new ApiError({ code: 404, reason: "NotFound", message, details: {} });
}

export function methodNotAllowed(): ApiError {
  const message = "the server does not allow this method on the requested resource";
  return new ApiError({ code: 405, reason: "MethodNotAllowed", message, details: {} });
}

export function alreadyExists(resource: Plural, name: string, terminating: boolean): ApiError {
  const message = `${terminating ? "object is being deleted: " : ""}${subject(resource, name)} already exists`;
  return new ApiError({ code: 409, reason: "AlreadyExists", message, details: detailsOf(resource, name) });
}

export function conflict(resource: Plural, name: string, cause: string): ApiError {
  const message = `Operation cannot be fulfilled on ${subject(resource, name)}: ${cause}`;
  return new ApiError({ code: 409, reason: "Conflict", message, details: detailsOf(resource, name) });
}

export function refused(resource: Plural, name: string, cause: string, more?: StatusDetails): ApiError {
  const message = `${name ? subject(resource, name) : qualified(resource.plural, resource.group)} is forbidden: ${cause}`;
  return new ApiError({ code: 403, reason: "Forbidden", message, details: { ...detailsOf(resource, name), ...more } });
}

/** A short body can hold enough faults for an answer of many megabytes. */
const MAX_CAUSES = 1000;

export function invalidObject(
  { group, kind }: { group: string; kind: string },
  name: string,
  all: readonly FieldError[],
): ApiError {
  const errors = all.slice(0, MAX_CAUSES);
  const lines = [...new Set(errors.map(({ field, message }) => `${field}: ${message}`))];
  if (all.length > MAX_CAUSES)
    lines.push(`and ${all.length - MAX_CAUSES} more, past the limit of ${MAX_CAUSES} causes`);
  const plural = { group, plural: kind };
  return new ApiError({
    code: 422,
    reason: "Invalid",
    message: `${subject(plural, name)} is invalid: ${lines.length === 1 ? lines[0] : `[${lines.join(", ")}]`}`,
    details: {
      ...detailsOf(plural, name),
      causes: errors.map(({ type, message, field }) => ({ reason: type, message, field })),
    },
  });
}

export function unsupportedMediaType(accepted: readonly string[]): ApiError {
  const message = `the body of the request was in an unknown format - accepted media types include: ${accepted.join(", ")}`;
  return new ApiError({ code: 415, reason: "UnsupportedMediaType", message });
}

export function tooLarge(detail: string): ApiError {
  return new ApiError({ code: 413, reason: "RequestEntityTooLarge", message: `Request entity too large: ${detail}` });
}

export function internalError(cause: string): ApiError {
  const details = { causes: [{ message: cause }] };
  return new ApiError({ code: 500, reason: "InternalError", message: `Internal error occurred: ${cause}`, details });
}

export function expired(message: string): ApiError {
  return new ApiError({ code: 410, reason: "Expired", message });
}

export function notImplemented(
  what: string,
  advice = "Give the answer yourself with cluster.handle(path, handler).",
): ApiError {
  const message = `not implemented in the fake cluster: ${what}. ${advice}`;
  return new ApiError({ code: 501, reason: "NotImplemented", message });
}
