import type { LabelSelector } from "@hookrig/kube-client";
import { labelMatcher, labelSelectorProblems } from "@hookrig/kube-client/internal";
import type { Json, KubeObject } from "@hookrig/manifests";
import { isObject, memoizeByObject } from "@hookrig/manifests/internal";
import type { AdmissionRequest } from "../api/admission";
import { internalError, NAMESPACE_RESOURCE, notFound } from "../api/errors";
import type { Field } from "../fields/field";
import { withMetadata } from "../json";
import { NAME_LABEL } from "../kinds/core/namespace-names";
import { NAMESPACES } from "../registry/resource";
import type { Server } from "../server";
import { equivalentTargets, requestTarget, type Target } from "./targets";

/** Which requests a webhook, a policy or a binding is about. Each part is as it is stored, so a fixture's may be absent. */
export interface Criteria {
  /** Without any, nothing matches. */
  rules: Json | undefined;
  excludedRules?: Json | undefined;
  matchPolicy?: Json | undefined;
  namespaceSelector?: Json | undefined;
  objectSelector?: Json | undefined;
}

/** The rules for what has none of its own, and then matches every request in its own version. */
const EVERY_REQUEST: Json = [{ operations: ["*"], apiGroups: ["*"], apiVersions: ["*"], resources: ["*/*"] }];

/** Those of a policy's `matchConstraints`, or of a binding's `matchResources`. */
export function criteriaOf(resources: Field): Criteria {
  const rules = resources.at("resourceRules");
  return {
    rules: rules.isEmpty ? EVERY_REQUEST : rules.value,
    excludedRules: resources.at("excludeResourceRules").value,
    matchPolicy: resources.at("matchPolicy").value,
    namespaceSelector: resources.at("namespaceSelector").value,
    objectSelector: resources.at("objectSelector").value,
  };
}

/**
 * The resource and version in which a request meets the criteria, if it does. A selector that cannot be tested
 * throws an ApiError, unless something else rules the request out.
 */
export function match(server: Server, asked: AdmissionRequest, criteria: Criteria): Target | undefined {
  const target = matchRules(server, asked, criteria.rules, criteria.matchPolicy);
  if (!target || matchRules(server, asked, criteria.excludedRules, criteria.matchPolicy)) return undefined;
  const verdicts = [
    selectsNamespace(server, asked, criteria.namespaceSelector),
    selectsObject(asked, criteria.objectSelector),
  ];
  if (verdicts.includes(false)) return undefined;
  for (const verdict of verdicts) if (verdict !== true) throw verdict;
  return target;
}

function matchRules(server: Server, asked: AdmissionRequest, rules: Json | undefined, policy: Json | undefined) {
  if (!Array.isArray(rules)) return undefined;
  const own = requestTarget(asked.request);
  if (rules.some((rule) => meetsRule(rule, asked, own))) return own;
  if (policy === "Exact") return undefined;
  const others = equivalentTargets(server, asked.request);
  for (const rule of rules) {
    const target = others.find((other) => meetsRule(rule, asked, other));
    if (target) return target;
  }
  return undefined;
}

function meetsRule(rule: Json, { operation, name, request }: AdmissionRequest, { resource }: Target): boolean {
  if (!isObject(rule)) return false;
  const { scope, resourceNames } = rule;
  const covers = (pattern: Json) => {
    const [plural, subresource = ""] = String(pattern).split("/");
    return (
      (plural === "*" || plural === resource.resource) && (subresource === "*" || subresource === request.subresource)
    );
  };
  return (
    lists(rule.apiGroups, resource.group) &&
    lists(rule.apiVersions, resource.version) &&
    lists(rule.operations, operation) &&
    Array.isArray(rule.resources) &&
    rule.resources.some(covers) &&
    (!scope || scope === "*" || scope === (request.resource.namespaced ? "Namespaced" : "Cluster")) &&
    (!Array.isArray(resourceNames) || resourceNames.length === 0 || resourceNames.includes(name))
  );
}

function lists(list: Json | undefined, wanted: string): boolean {
  return Array.isArray(list) && (list.includes(wanted) || list.includes("*"));
}

function selectsNamespace(server: Server, asked: AdmissionRequest, selector: Json | undefined): boolean | Error {
  const isNamespace = asked.request.resource.table === NAMESPACES;
  if (asked.namespace === "" && !isNamespace) return true;
  const selects = matcherOf(selector);
  if (typeof selects !== "function") return selects;
  // A Namespace that is being written is tested by its new labels.
  if (isNamespace && asked.object && asked.request.subresource === "") return selects(asked.object.metadata.labels);
  const home = namespaceNamed(server, asked.namespace);
  return home ? selects(home.metadata.labels) : notFound(NAMESPACE_RESOURCE, asked.namespace);
}

function selectsObject({ object, oldObject }: AdmissionRequest, selector: Json | undefined): boolean | Error {
  const selects = matcherOf(selector);
  if (typeof selects !== "function") return selects;
  return [object, oldObject].some((one) => one !== undefined && selects(one.metadata.labels));
}

/** A Namespace with the label that the server gives each, which a fixture may lack. A `bare` cluster implies any. */
export function namespaceNamed({ store, settings }: Server, name: string): KubeObject | undefined {
  const implied = settings.bare ? { apiVersion: "v1", kind: "Namespace", metadata: { name } } : undefined;
  const home: KubeObject | undefined = store.get(NAMESPACES, "", name) ?? implied;
  if (!home || home.metadata.labels?.[NAME_LABEL] === name) return home;
  return withMetadata(home, { labels: { ...home.metadata.labels, [NAME_LABEL]: name } });
}

type Matcher = ReturnType<typeof labelMatcher>;

/** True for a selector that selects everything. */
function matcherOf(selector: Json | undefined): Matcher | true | Error {
  if (selector === undefined || selector === null) return true;
  return isObject(selector) ? compiled(selector) : internalError("a label selector must be an object");
}

const compiled = memoizeByObject((selector: LabelSelector): Matcher | true | Error => {
  const [problem] = labelSelectorProblems(selector);
  if (problem !== undefined) return internalError(problem);
  const isEmpty = Object.keys(selector.matchLabels ?? {}).length === 0 && !selector.matchExpressions?.length;
  return isEmpty || labelMatcher(selector);
});
