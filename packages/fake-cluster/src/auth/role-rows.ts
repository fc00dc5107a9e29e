import type { KubeObject } from "@hookrig/manifests";
import { RBAC_GROUP } from "./question";

/** A default role or binding, without what they all share. */
export interface RoleRow {
  labels?: Record<string, string>;
  aggregationRule?: object;
  /** Verbs and URLs; or verbs, groups, resources and perhaps names. Each is a list, joined by commas. */
  rules?: string[][] | null;
  subjects?: [kind: string, name: string, namespace?: string][];
  roleRef?: [kind: string, name: string];
}

/** The key is `KIND/NAMESPACE/NAME`. */
export function expandRow(key: string, { labels, aggregationRule, rules, subjects, roleRef }: RoleRow): KubeObject {
  const [kind = "", namespace, name = ""] = key.split("/");
  return {
    apiVersion: `${RBAC_GROUP}/v1`,
    kind,
    metadata: {
      name,
      ...(namespace && { namespace }),
      labels: { "kubernetes.io/bootstrapping": "rbac-defaults", ...labels },
      annotations: { "rbac.authorization.kubernetes.io/autoupdate": "true" },
    },
    ...(rules !== undefined && { rules: rules?.map(expandRule) ?? null }),
    ...(aggregationRule && { aggregationRule }),
    ...(subjects && { subjects: subjects.map(expandSubject) }),
    ...(roleRef && { roleRef: { apiGroup: RBAC_GROUP, kind: roleRef[0], name: roleRef[1] } }),
  };
}

function expandRule(lists: string[]): object {
  const keys = lists.length === 2 ? ["verbs", "nonResourceURLs"] : ["verbs", "apiGroups", "resources", "resourceNames"];
  return Object.fromEntries(lists.map((list, index) => [keys[index], list.split(",")]));
}

function expandSubject([kind, name, namespace]: [string, string, string?]): object {
  return kind === "ServiceAccount" ? { kind, name, namespace } : { kind, apiGroup: RBAC_GROUP, name };
}
