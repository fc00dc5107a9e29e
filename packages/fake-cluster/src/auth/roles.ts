import type { KubeObject } from "@hookrig/manifests";
import { compareBytes } from "@hookrig/manifests/internal";
import { Field } from "../fields/field";
import { selects } from "../kinds/shared/field-checks/selectors";
import type { Server } from "../server";
import { defaultRolesOf, type RbacKind } from "./default-roles";
import { RBAC_GROUP } from "./question";
import { type Rule, rulesIn } from "./rules";

/** The roles and bindings that count. The namespace of a cluster-scoped kind is empty. */
export interface Roles {
  all(kind: RbacKind, namespace: string): readonly KubeObject[];
  get(kind: RbacKind, namespace: string, name: string): KubeObject | undefined;
  isFixture(role: KubeObject): boolean;
  /** In a check for escalation. The server then names a missing role as one of these, and otherwise by its kind. */
  writtenResource?: string;
}

export const DEFAULTS_ALONE: Roles = {
  all: (kind, namespace) => defaultRolesOf(kind, namespace),
  get: (kind, namespace, name) => defaultRolesOf(kind, namespace).find(({ metadata }) => metadata.name === name),
  isFixture: () => false,
};

/** Where the default roles are not stored, they count all the same, but for those whose name is taken. */
export function rolesOf(server: Server): Roles {
  const stored: Roles = {
    all: (kind, namespace) => server.store.all(`${kind}.${RBAC_GROUP}`, namespace),
    get: (kind, namespace, name) => server.store.get(`${kind}.${RBAC_GROUP}`, namespace, name),
    isFixture: (role) => server.isFixture(role),
  };
  if (server.settings.systemObjects) return stored;
  return {
    ...stored,
    all: (kind, namespace) => [
      ...stored.all(kind, namespace),
      ...DEFAULTS_ALONE.all(kind, namespace).filter(({ metadata }) => !stored.get(kind, namespace, metadata.name)),
    ],
    get: (kind, namespace, name) => stored.get(kind, namespace, name) ?? DEFAULTS_ALONE.get(kind, namespace, name),
  };
}

export function inOrderOfName(objects: readonly KubeObject[]): KubeObject[] {
  return objects.toSorted((a, b) => compareBytes(a.metadata.name, b.metadata.name));
}

/** The rules of a role once a real cluster's controller has filled it by its `aggregationRule`. */
export function effectiveRules(roles: Roles, role: KubeObject, seen = new Set<KubeObject>()): readonly Rule[] {
  if (role.kind !== "ClusterRole" || !role.aggregationRule) return rulesIn(role);
  if (seen.has(role)) return [];
  seen.add(role);
  const candidates = roles.all("ClusterRole", "").filter((other) => other !== role);
  const gathered = Field.of(role)
    .each("aggregationRule.clusterRoleSelectors")
    .flatMap((selector) =>
      inOrderOfName(candidates.filter((one) => selects(selector, Field.of(one.metadata).at("labels")))),
    )
    .flatMap((source) => effectiveRules(roles, source, seen));
  // The controller writes over the role's own rules. A fixture's are what it gathered from roles that may not be here.
  const own = gathered.length === 0 || roles.isFixture(role) ? rulesIn(role) : [];
  return [...new Map([...gathered, ...own].map((rule) => [JSON.stringify(rule), rule])).values()];
}
