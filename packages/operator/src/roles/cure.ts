import { isApiError } from "@hookrig/core";

export const ROLE_CURE =
  "Put a role that allows it in the state, with a binding to the account. Without serviceAccount, requiredRole() and `hookrig test --role` tell all that it needs.";

/** A 403 may also come from admission. */
export function isWantOfRole(error: unknown): boolean {
  return (
    isApiError(error, "Forbidden") &&
    /is forbidden: (User "[^"]*" cannot|user "[^"]*" .* is attempting to grant)/.test(error.message)
  );
}
