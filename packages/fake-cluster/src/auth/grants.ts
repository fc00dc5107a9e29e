import { ApiError } from "@hookrig/kube-client";
import { badRequest } from "@hookrig/kube-client/internal";
import type { KubeObject } from "@hookrig/manifests";
import { quote } from "@hookrig/manifests/internal";
import { notFound } from "../api/errors";
import { Field } from "../fields/field";
import { RBAC_GROUP } from "./question";
import { effectiveRules, inOrderOfName, type Roles } from "./roles";
import type { Rule } from "./rules";
import { serviceAccountUsername, type UserInfo } from "./user";

/** What one binding gives a user. */
export interface Grant {
  /** Such as `RoleBinding "a/ops" of Role "b" to User "jane"`. */
  source: string;
  rules: readonly Rule[];
}

export interface Rights {
  grants: Grant[];
  /** Tells of the user's bindings whose role is missing. Empty if there is none. */
  problem: string;
}

/** All that the user is given in a namespace, or with none at the cluster's scope. */
export function rightsOf(roles: Roles, user: UserInfo, namespace: string): Rights {
  const grants: Grant[] = [];
  const problems = new Set<string>();
  const gather = (kind: "ClusterRoleBinding" | "RoleBinding", scope: string) => {
    const subjectIn = (binding: KubeObject) =>
      Field.of(binding)
        .each("subjects")
        .find((subject) => isUser(subject, scope, user));
    for (const binding of inOrderOfName(roles.all(kind, scope).filter(subjectIn))) {
      const roleRef = Field.of(binding).at("roleRef");
      const rules = rulesReferredTo(roles, roleRef, scope);
      const name = quote(scope ? `${binding.metadata.name}/${scope}` : binding.metadata.name);
      const source = `${kind} ${name} of ${describe(roleRef, "")} to ${describe(subjectIn(binding) as Field, scope)}`;
      if (rules instanceof ApiError) problems.add(rules.message);
      else grants.push({ source, rules });
    }
  };
  gather("ClusterRoleBinding", "");
  if (namespace !== "") gather("RoleBinding", namespace);
  const listed = [...problems].join(", ");
  return { grants, problem: problems.size > 1 ? `[${listed}]` : listed };
}

/** The rules of a binding's role, or why it has none. */
export function rulesReferredTo(roles: Roles, roleRef: Field, namespace: string): readonly Rule[] | ApiError {
  const [kind, name] = [roleRef.at("kind").text, roleRef.at("name").text];
  const { writtenResource } = roles;
  if (kind !== "Role" && kind !== "ClusterRole") {
    return new ApiError({ code: 500, message: `unsupported role reference kind: ${quote(kind)}` });
  }
  if (writtenResource && kind === "Role" && namespace === "") return badRequest("Namespace parameter required.");
  const role = roles.get(kind, kind === "Role" ? namespace : "", name);
  if (role) return effectiveRules(roles, role);
  if (writtenResource && name === "") return badRequest("Name parameter required.");
  return notFound({ group: RBAC_GROUP, plural: writtenResource ?? kind.toLowerCase() }, name);
}

function isUser(subject: Field, scope: string, { username, groups }: UserInfo): boolean {
  const [kind, name] = [subject.at("kind").text, subject.at("name").text];
  if (kind === "User") return name === username;
  if (kind === "Group") return groups.includes(name);
  const home = subject.at("namespace").text || scope;
  return kind === "ServiceAccount" && home !== "" && username === serviceAccountUsername(home, name);
}

function describe(reference: Field, scope: string): string {
  const [kind, name] = [reference.at("kind").text, reference.at("name").text];
  return `${kind} ${quote(kind === "ServiceAccount" ? `${name}/${reference.at("namespace").text || scope}` : name)}`;
}
