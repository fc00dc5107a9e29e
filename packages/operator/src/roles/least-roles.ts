import type { JsonObject, KubeObject } from "@hookrig/core";
import { compareBytes } from "@hookrig/manifests/internal";
import { covers, isOfPath, type Permission } from "./permission";

/** The ClusterRole and then a Role for each namespace, all of that name, which allow this and no more. */
export function leastRoles(permissions: readonly Permission[], name = "hooks"): KubeObject[] {
  const needed = withoutCovered(permissions);
  return sortedGroups(needed, ({ namespace }) => namespace).map(([namespace, ofRole]) => ({
    apiVersion: "rbac.authorization.k8s.io/v1",
    kind: namespace ? "Role" : "ClusterRole",
    metadata: namespace ? { name, namespace } : { name },
    rules: rulesFor(ofRole),
  }));
}

function withoutCovered(permissions: readonly Permission[]): Permission[] {
  let kept: Permission[] = [];
  for (const permission of permissions) {
    if (kept.some((other) => covers(other, permission))) continue;
    kept = [...kept.filter((other) => !covers(permission, other)), permission];
  }
  return kept;
}

/** The resources of one API group that need the same verbs share a rule. */
function rulesFor(permissions: Permission[]): JsonObject[] {
  const targets = sortedGroups(permissions, (one) => [isOfPath(one), one.group, one.resource, one.name].join("\0"));
  const rules = new Map<string, { first: Permission; verbs: string[]; resources: string[] }>();
  for (const [, [first, ...others]] of targets) {
    const verbs = [first, ...others].map(({ verb }) => verb).sort(compareBytes);
    const key = JSON.stringify([isOfPath(first), first.group, first.name, verbs]);
    const rule = rules.get(key) ?? { first, verbs, resources: [] };
    rule.resources.push(first.resource);
    rules.set(key, rule);
  }
  return [...rules.values()].map(({ first, verbs, resources }): JsonObject => {
    if (isOfPath(first)) return { nonResourceURLs: resources, verbs };
    return { apiGroups: [first.group], resources, ...(first.name && { resourceNames: [first.name] }), verbs };
  });
}

function sortedGroups<T>(items: T[], keyOf: (item: T) => string): [key: string, members: [T, ...T[]]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) groups.set(keyOf(item), [item, ...(groups.get(keyOf(item)) ?? [])]);
  return [...groups].sort(([a], [b]) => compareBytes(a, b));
}
