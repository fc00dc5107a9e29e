import type { Purpose, Question, StoreChange } from "@hookrig/fake-cluster/internal";
import { type Permission, permissionFor } from "./permission";

/** All that an account has asked of the cluster, whether it was allowed or not. */
export class Needs {
  readonly #asked = new Map<string, { question: Question; permission: Permission }>();
  readonly #ownNamespaces = new Set<string>();

  hear(question: Question, purpose: Purpose): void {
    if (purpose === "optional") return;
    const permission = permissionFor(question, purpose);
    const { verb, group, resource, namespace, name } = permission;
    const key = `${verb} ${group} ${resource} ${namespace} ${name}`;
    if (!this.#asked.has(key)) this.#asked.set(key, { question, permission });
  }

  /** No Role can be waiting in a Namespace that a run has created. */
  noteWrites(writes: readonly StoreChange[]): void {
    for (const { table, before, after } of writes)
      if (table === "Namespace" && after && !before) this.#ownNamespaces.add(after.metadata.name);
  }

  permissions(isGivenAnyway: (question: Question) => boolean): Permission[] {
    return [...this.#asked.values()]
      .filter(({ question }) => !isGivenAnyway(question))
      .map(({ permission }) =>
        this.#ownNamespaces.has(permission.namespace) ? { ...permission, namespace: "" } : permission,
      );
  }
}
