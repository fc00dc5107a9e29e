// Every write asks this, so it imports nothing of admission itself.
import type { ResourceRequest } from "../api/request";
import type { Server } from "../server";
import { concernsPlugins } from "./plugin-concerns";
import { POLICIES, POLICY_BINDINGS } from "./policies/tables";

export const ADMISSION_GROUP = "admissionregistration.k8s.io";
export const MUTATORS = `MutatingWebhookConfiguration.${ADMISSION_GROUP}`;
export const VALIDATORS = `ValidatingWebhookConfiguration.${ADMISSION_GROUP}`;

/** Whether any step of the chain may have a say in a write. */
export function admissionApplies(server: Server, request: ResourceRequest): boolean {
  return Boolean(server.observer) || concernsPlugins(server, request) || hasWebhookOrPolicy(server);
}

export function hasWebhookOrPolicy(server: Server): boolean {
  const { store } = server;
  return !store.isEmpty(MUTATORS) || !store.isEmpty(VALIDATORS) || hasPolicies(server);
}

/** A policy with no binding counts, for its warning. */
export function hasPolicies({ store }: Server): boolean {
  return !store.isEmpty(POLICY_BINDINGS) || !store.isEmpty(POLICIES);
}
