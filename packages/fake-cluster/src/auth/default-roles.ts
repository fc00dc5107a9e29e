import type { KubeObject } from "@hookrig/manifests";
import { once } from "@hookrig/manifests/internal";
import { allRows } from "../typed/rows";
import { DEFAULT_ROLES } from "./default-roles.data";
import { expandRow, type RoleRow } from "./role-rows";

export type RbacKind = "ClusterRole" | "ClusterRoleBinding" | "Role" | "RoleBinding";

const expanded = once(() => frozen(allRows<RoleRow>(DEFAULT_ROLES).map(([key, row]) => expandRow(key, row))));

/** The roles and bindings that a real server starts with: frozen, and with no uid, version or time of creation. */
export function defaultRoles(): readonly KubeObject[] {
  return expanded();
}

export function defaultRolesOf(kind: RbacKind, namespace: string): KubeObject[] {
  return expanded().filter((one) => one.kind === kind && (one.metadata.namespace ?? "") === namespace);
}

function frozen<T>(value: T): T {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}
