import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { InputError } from "@hookrig/manifests/internal";
import type { QuestionListener } from "./question";

/** Who makes a request. */
export interface Identity {
  /** Any name. A ServiceAccount's is `system:serviceaccount:NAMESPACE:NAME`, and it need not exist. */
  user: string;
  /** `system:authenticated` is added. A ServiceAccount that is given none has its own. */
  groups?: readonly string[];
}

/** As reviews show a user. */
export interface UserInfo {
  username: string;
  uid?: string;
  groups: string[];
  extra?: Record<string, string[]>;
}

export interface User extends UserInfo {
  /** Hears each question about this user, before it is answered. */
  onQuestion?: QuestionListener | undefined;
  /** Set on an administrator who stands for no identity, and whom `requests()` does not name. */
  isUnnamed?: true;
}

export const ANONYMOUS = "system:anonymous";
export const AUTHENTICATED = "system:authenticated";
const MASTERS = "system:masters";
const UNAUTHENTICATED = "system:unauthenticated";

export function administrator(): User {
  return { username: "admin", uid: "1", groups: [MASTERS, AUTHENTICATED], isUnnamed: true };
}

/** Whether the user may do anything, with no role. */
export function isMaster(user: User | undefined): boolean {
  return !user || user.groups.includes(MASTERS);
}

/** Who made a request, as the caller's own copy. */
export function userInfoOf({ user = administrator() }: { user?: User | undefined }): UserInfo {
  const { username, uid, groups, extra = {} } = user;
  const extras = Object.entries(extra).map(([key, values]) => [key, [...values]]);
  return {
    username,
    ...(uid && { uid }),
    groups: [...groups],
    ...(extras.length > 0 && { extra: Object.fromEntries(extras) }),
  };
}

export function serviceAccountUsername(namespace: string, name: string): string {
  return `system:serviceaccount:${namespace}:${name}`;
}

export function serviceAccountOf(username: string): { namespace: string; name: string } | undefined {
  const [, namespace = "", name = ""] = /^system:serviceaccount:([^:]+):([^:]+)$/.exec(username) ?? [];
  const isAccount = name !== "" && dnsLabelProblems(namespace).length + subdomainProblems(name).length === 0;
  return isAccount ? { namespace, name } : undefined;
}

/** With the groups that impersonation adds. */
export function userNamed(username: string, given: readonly string[] = []): User {
  const account = given.length === 0 && serviceAccountOf(username);
  const groups = account ? ["system:serviceaccounts", `system:serviceaccounts:${account.namespace}`] : [...given];
  const implied = username === ANONYMOUS ? UNAUTHENTICATED : AUTHENTICATED;
  if (!groups.includes(implied) && !groups.includes(UNAUTHENTICATED)) groups.push(implied);
  return { username, groups };
}

/** For what a caller gave to the method `where`. */
export function userOf({ user, groups = [] }: Partial<Identity>, where: string): User {
  const isName = (value: unknown): value is string => typeof value === "string" && value !== "";
  if (!isName(user)) {
    throw new InputError(`${where}: user must be a name, such as "jane" or "system:serviceaccount:ops:robot".`);
  }
  if (!Array.isArray(groups) || !Array.from(groups).every(isName)) {
    throw new InputError(`${where}: groups must be a list of names, such as ["developers"].`);
  }
  return userNamed(user, groups);
}
