import { forTypes, type Library } from "../environment";
import { named } from "../types";
import { type Access, type AccessQuestion, type Decision, fail, type Verdict } from "../values";
import type { FormatRules } from "./named-formats";

export const AUTHORIZER = named("kubernetes.authorization.Authorizer");
export const RESOURCE_CHECK = named("kubernetes.authorization.ResourceCheck");

type Ask = (question: AccessQuestion, verb: string) => Verdict;

/** The values of `authorizer`, and of `authorizer.requestResource` for a request about `target`. */
export function authorizerValues(ask: Ask, target: AccessQuestion): [authorizer: Access, requestResource: Access] {
  return [
    { type: "kubernetes.authorization.Authorizer", value: { ask, question: {} } },
    { type: "kubernetes.authorization.ResourceCheck", value: { ask, question: target } },
  ];
}

function narrowed({ value }: Access, more: AccessQuestion, type: Access["type"]): Access {
  return { type, value: { ask: value.ask, question: { ...value.question, ...more } } };
}

const filled = (text: string, what: string) => (text.trim() === "" ? fail(`${what} must not be empty`) : text);

const check = ({ value }: Access, verb: string): Decision => ({
  type: "kubernetes.authorization.Decision",
  value: value.ask(value.question, verb),
});

export const authorization = (rules: FormatRules): Library => ({
  "Authorizer.serviceAccount(string, string): Authorizer": (from: Access, namespace: string, name: string) => {
    if (rules.dns1123Subdomain?.(name).length) fail("Invalid service account name");
    if (rules.dns1123Label?.(namespace).length) fail("Invalid service account namespace");
    return narrowed(from, { serviceAccount: { namespace, name } }, from.type);
  },
  "Authorizer.path(string): PathCheck": (from: Access, path: string) =>
    narrowed(from, { path: filled(path, "path") }, "kubernetes.authorization.PathCheck"),
  "Authorizer.group(string): GroupCheck": (from: Access, group: string) =>
    narrowed(from, { group }, "kubernetes.authorization.GroupCheck"),
  "GroupCheck.resource(string): ResourceCheck": (from: Access, resource: string) =>
    narrowed(from, { resource: filled(resource, "resource") }, "kubernetes.authorization.ResourceCheck"),
  ...forTypes(["subresource", "namespace", "name", "fieldSelector", "labelSelector"], (key) => ({
    [`ResourceCheck.${key}(string): ResourceCheck`]: (from: Access, text: string) =>
      narrowed(from, { [key]: text }, from.type),
  })),
  "PathCheck.check(string): Decision": check,
  "ResourceCheck.check(string): Decision": check,
  "Decision.allowed(): bool": ({ value }: Decision) => value.allowed,
  "Decision.reason(): string": ({ value }: Decision) => value.reason,
  "Decision.errored(): bool": ({ value }: Decision) => value.error !== undefined,
  "Decision.error(): string": ({ value }: Decision) => value.error ?? "",
});
