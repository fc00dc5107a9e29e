import { isDeepStrictEqual } from "node:util";
import { RBAC_GROUP } from "../../../packages/fake-cluster/src/auth/question";
import { expandRow, type RoleRow } from "../../../packages/fake-cluster/src/auth/role-rows";
import { Problem } from "../problem";
import { type Api, get } from "./api";
import { byName, rowsConstant } from "./rows";

interface Listed {
  metadata: { name: string; namespace?: string; labels: Record<string, string>; annotations?: object };
  aggregationRule?: object;
  rules?: Record<string, string[]>[] | null;
  subjects?: { kind: string; name: string; namespace?: string }[];
  roleRef?: { kind: string; name: string };
}

const BOOTSTRAPPED = "kubernetes.io/bootstrapping";

/** The source of the fake's `auth/default-roles.data.ts`. */
export async function rolesTable(api: Api, version: string): Promise<string> {
  const rows: [string, RoleRow][] = [];
  for (const kind of ["ClusterRole", "ClusterRoleBinding", "Role", "RoleBinding"]) {
    const path = `/apis/${RBAC_GROUP}/v1/${kind.toLowerCase()}s?labelSelector=${BOOTSTRAPPED}`;
    for (const item of (await get<{ items: Listed[] }>(api, path)).items) rows.push(checkedRow(kind, item));
  }
  const heading = `// Generated from Kubernetes ${version} by \`pnpm kubernetes:tables\`. A row is a RoleRow of role-rows.ts.`;
  return `${heading}\n${rowsConstant("DEFAULT_ROLES", rows.sort(byName))}`;
}

function checkedRow(kind: string, item: Listed): [string, RoleRow] {
  const { name, namespace, labels, annotations } = item.metadata;
  const key = `${kind}/${namespace ?? ""}/${name}`;
  const row = rowOf(item);
  const metadata = { name, ...(namespace && { namespace }), labels, annotations };
  if (isDeepStrictEqual(expandRow(key, row), { ...item, apiVersion: `${RBAC_GROUP}/v1`, kind, metadata })) {
    return [key, row];
  }
  throw new Problem(`A row cannot hold all of ${key}. Make room for it in the fake's auth/role-rows.ts.`);
}

function rowOf({ metadata, aggregationRule, rules, subjects, roleRef }: Listed): RoleRow {
  const { [BOOTSTRAPPED]: _, ...labels } = metadata.labels;
  return {
    labels: Object.keys(labels).length > 0 ? labels : undefined,
    aggregationRule,
    rules: rules ? rules.map((rule) => Object.values(rule).map((list) => list.join(","))) : rules,
    subjects: subjects?.map(({ kind, name, namespace }) => (namespace ? [kind, name, namespace] : [kind, name])),
    roleRef: roleRef && [roleRef.kind, roleRef.name],
  };
}
