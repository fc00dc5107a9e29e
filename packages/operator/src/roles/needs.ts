import type { Purpose, Question, Resource, StoreChange } from "@hookrig/fake-cluster/internal";
import { KEEPS_NAME, type Permission, permissionFor } from "./permission";

/** All that an account has asked of the cluster, whether it was allowed or not. */
export class Needs {
  readonly #asked = new Map<string, { question: Question; permission: Permission }>();
  readonly #ownNamespaces = new Set<string>();
  #latest: Question | undefined;

  hear(question: Question, purpose: Purpose): void {
    if (purpose === "optional" || (purpose === "needed" && this.#isAsLatest(question))) return;
    const permission = permissionFor(question, purpose);
    const { verb, group, resource, namespace, name } = permission;
    const key = `${verb} ${group} ${resource} ${namespace} ${name}`;
    if (!this.#asked.has(key)) this.#asked.set(key, { question, permission });
    this.#latest = purpose === "needed" && !KEEPS_NAME.includes(verb) ? question : undefined;
  }

  /** For a binding whose namespaces cannot be known beforehand. */
  watchEverywhere({ group, plural }: Resource): void {
    for (const verb of ["list", "watch"])
      this.hear({ verb, group, resource: plural, subresource: "", namespace: "", name: "" }, "needed");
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

  /** A run may patch thousands of objects of one kind, which all need the same. */
  #isAsLatest(question: Question): boolean {
    const latest = this.#latest;
    if (!latest || "path" in latest || "path" in question) return false;
    return (
      latest.verb === question.verb &&
      latest.resource === question.resource &&
      latest.subresource === question.subresource &&
      latest.group === question.group &&
      latest.namespace === question.namespace
    );
  }
}
