import { ApiError } from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import { compareBytes, quote } from "@hookrig/manifests/internal";
import { refused } from "../api/errors";
import type { ResourceRequest } from "../api/request";
import { Field } from "../fields/field";
import { sameMeaning } from "../fields/same-meaning";
import { asJson, withMetadata } from "../json";
import type { Server } from "../server";
import { authorize } from "./authorize";
import { rightsOf, rulesReferredTo } from "./grants";
import { about, type Question, RBAC_GROUP, type ResourceQuestion } from "./question";
import { type Roles, rolesOf } from "./roles";
import { allows, quoteList, type Rule, readRules } from "./rules";
import { isMaster, type User } from "./user";

/** What the garbage collector writes, which grants nothing. */
const BOOKKEEPING = {
  ownerReferences: undefined,
  finalizers: undefined,
  selfLink: undefined,
  managedFields: undefined,
};

interface Writer {
  server: Server;
  user: User;
  roles: Roles;
}

/** One verb on one thing. A rule may name the empty name, which is not the same as naming none. */
interface Right {
  question: Question;
  isNamed: boolean;
}

/** Refuses a role or a binding that grants more than its writer has, unless they may `escalate` or `bind`. */
export function refuseEscalation(
  server: Server,
  request: ResourceRequest,
  user: User,
  object: KubeObject,
  old: KubeObject | undefined,
): void {
  const essence = (one: KubeObject) => asJson(withMetadata(one, BOOKKEEPING));
  if (old && sameMeaning(essence(object), essence(old))) return;
  const { resource, namespace, name } = request;
  const writer = { server, user, roles: { ...rolesOf(server), writtenResource: resource.plural } };
  const cause = resource.kind.endsWith("Binding")
    ? whyNotBind(writer, Field.of(object).at("roleRef"), namespace)
    : whyNotWrite(writer, about("escalate", RBAC_GROUP, resource.plural, { namespace, name }), object, old);
  if (cause) throw refused(resource, object.metadata.name ?? "", cause);
}

function whyNotWrite(
  writer: Writer,
  escalate: ResourceQuestion,
  role: KubeObject,
  old: KubeObject | undefined,
): string | undefined {
  const aggregates = [role, old].some(
    (one) => one && !Field.of(one).at("aggregationRule.clusterRoleSelectors").isEmpty,
  );
  const { server, user } = writer;
  const { namespace } = escalate;
  const rights = rightsIn(readRules(role), namespace);
  // The other way to an aggregated role is to have every right there is.
  const { allowed } = authorize(server, user, escalate, aggregates ? "needed" : "optional");
  if (!aggregates) tellOfHeld(user, rights);
  if (allowed) return undefined;
  const lack = describeLack(writer, rights, namespace);
  if (lack || !aggregates) return lack;
  const everything = [about("*", "*", "*"), { verb: "*", path: "*" }].map((question) => ({ question, isNamed: false }));
  return describeLack(writer, everything, "") && "must have cluster-admin privileges to use the aggregationRule";
}

function whyNotBind(writer: Writer, roleRef: Field, namespace: string): string | undefined {
  const { server, user, roles } = writer;
  const rules = rulesReferredTo(roles, roleRef, namespace);
  const isMissing = rules instanceof ApiError;
  const rights = isMissing ? [] : rightsIn(rules, namespace);
  const [kind, name] = [roleRef.at("kind").text, roleRef.at("name").text];
  const bind = about("bind", roleRef.at("apiGroup").text || RBAC_GROUP, `${kind.toLowerCase()}s`, { namespace, name });
  const isRole = kind === "Role" || kind === "ClusterRole";
  const mayBind = isRole ? authorize(server, user, bind, isMissing ? "needed" : "optional").allowed : isMaster(user);
  tellOfHeld(user, rights);
  if (mayBind) return undefined;
  if (isMissing) throw rules;
  return describeLack(writer, rights, namespace);
}

function tellOfHeld({ onQuestion }: User, rights: readonly Right[]): void {
  for (const { question } of rights) onQuestion?.(question, "held");
}

function rightsIn(rules: readonly Rule[], namespace: string): Right[] {
  const rights: Right[] = [];
  for (const { verbs, apiGroups, resources, resourceNames, nonResourceURLs } of rules) {
    const isNamed = resourceNames.length > 0;
    for (const verb of verbs) {
      for (const path of nonResourceURLs) rights.push({ question: { verb, path }, isNamed: false });
      for (const group of apiGroups) {
        for (const spelled of resources) {
          const [, resource = spelled, subresource = ""] = /^([^/]*)\/(.+)$/s.exec(spelled) ?? [];
          for (const name of isNamed ? resourceNames : [""]) {
            rights.push({ question: { verb, group, resource, subresource, namespace, name }, isNamed });
          }
        }
      }
    }
  }
  return rights;
}

function describeLack({ user, roles }: Writer, rights: readonly Right[], namespace: string): string | undefined {
  const { grants, problem } = rightsOf(roles, user, namespace);
  const held = grants.flatMap(({ rules }) => rules);
  const forAnyName = held.filter(({ resourceNames }) => resourceNames.length === 0);
  const lacking = rights.filter(
    ({ question, isNamed }) => !(isNamed ? held : forAnyName).some((rule) => allows(rule, question)),
  );
  if (lacking.length === 0) return undefined;
  const who = `user ${quote(user.username)} (groups=${quoteList(user.groups)})`;
  const lines = describeRights(lacking).join("\n");
  return `${who} is attempting to grant RBAC permissions not currently held:\n${lines}${problem && `; resolution errors: [${problem}]`}`;
}

/** A line for each resource and name, with all its verbs; and one for each URL and verb. */
function describeRights(rights: readonly Right[]): string[] {
  const lines = new Set<string>();
  const verbsByTarget = new Map<string, string[]>();
  for (const { question, isNamed } of rights) {
    if ("path" in question) {
      lines.add(`{NonResourceURLs:${quoteList([question.path])}, Verbs:${quoteList([question.verb])}}`);
      continue;
    }
    const { verb, group, resource, subresource, name } = question;
    const resources = quoteList([subresource ? `${resource}/${subresource}` : resource]);
    const target = `APIGroups:${quoteList([group])}, Resources:${resources}${isNamed ? `, ResourceNames:${quoteList([name])}` : ""}`;
    verbsByTarget.set(target, [...(verbsByTarget.get(target) ?? []), verb]);
  }
  for (const [target, verbs] of verbsByTarget) lines.add(`{${target}, Verbs:${quoteList(verbs)}}`);
  return [...lines].sort(compareBytes);
}
