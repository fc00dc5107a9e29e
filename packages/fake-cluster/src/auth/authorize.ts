import { ApiError } from "@hookrig/kube-client";
import { quote } from "@hookrig/manifests/internal";
import { refused } from "../api/errors";
import type { Server } from "../server";
import { rightsOf } from "./grants";
import type { Purpose, Question } from "./question";
import { DEFAULTS_ALONE, type Roles, rolesOf } from "./roles";
import { allows } from "./rules";
import { AUTHENTICATED, isMaster, type User } from "./user";

export interface Decision {
  allowed: boolean;
  /** The binding that allows it, or the roles that are missing. It may be empty. */
  reason: string;
}

/** RBAC's answer, for the groups that the user has and no others. No user is the administrator. */
export function authorize(
  server: Server,
  user: User | undefined,
  question: Question,
  purpose: Purpose = "optional",
): Decision {
  user?.onQuestion?.(question, purpose);
  return user && !isMaster(user) ? decide(rolesOf(server), user, question) : { allowed: true, reason: "" };
}

/** Whether the default roles allow it to anyone who is authenticated, whatever a cluster has stored. */
export function isGivenToEveryone(question: Question): boolean {
  return decide(DEFAULTS_ALONE, { username: "", groups: [AUTHENTICATED] }, question).allowed;
}

export function refuseUnlessAllowed(server: Server, user: User | undefined, question: Question): void {
  const { allowed, reason } = authorize(server, user, question, "needed");
  if (allowed || !user) return;
  const cannot = escapeMarkup(`User ${quote(user.username)} cannot ${question.verb} ${describeTarget(question)}`);
  const cause = reason === "" ? cannot : `${cannot}: ${reason}`;
  if (!("path" in question)) throw refused({ group: question.group, plural: question.resource }, question.name, cause);
  throw new ApiError({ code: 403, reason: "Forbidden", message: `forbidden: ${cause}`, details: {} });
}

function decide(roles: Roles, user: User, question: Question): Decision {
  const { grants, problem } = rightsOf(roles, user, "path" in question ? "" : question.namespace);
  const grant = grants.find(({ rules }) => rules.some((rule) => allows(rule, question)));
  if (grant) return { allowed: true, reason: `RBAC: allowed by ${grant.source}` };
  return { allowed: false, reason: problem && `RBAC: ${problem}` };
}

function describeTarget(question: Question): string {
  if ("path" in question) return `path ${quote(question.path)}`;
  const { resource, subresource, group, namespace } = question;
  const scope = namespace === "" ? "at the cluster scope" : `in the namespace ${quote(namespace)}`;
  return `resource ${quote(subresource ? `${resource}/${subresource}` : resource)} in API group ${quote(group)} ${scope}`;
}

function escapeMarkup(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
