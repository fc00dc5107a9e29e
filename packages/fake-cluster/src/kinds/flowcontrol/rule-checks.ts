import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { textsOf } from "../shared/field-checks/basic";

const VERBS = ["create", "delete", "deletecollection", "get", "list", "patch", "proxy", "update", "watch"];
const SUBJECTS = { ServiceAccount: "serviceAccount", User: "user", Group: "group" };

export function checkFlowRule(rule: Field): void {
  rule.at("subjects").required("subjects must contain at least one value");
  for (const subject of rule.each("subjects")) checkSubject(subject);
  if (rule.at("resourceRules").isEmpty && rule.at("nonResourceRules").isEmpty)
    rule.missing("at least one of resourceRules and nonResourceRules has to be non-empty");
  for (const one of rule.each("resourceRules")) checkResourceRule(one);
  for (const one of rule.each("nonResourceRules")) {
    checkVerbs(one.at("verbs"));
    const urls = one.at("nonResourceURLs");
    urls.required("nonResourceURLs must contain at least one value");
    for (const url of namedIn(urls, "non-resource URLs")) url.mustFollow(urlProblems);
  }
}

function checkSubject(subject: Field): void {
  const kinds = Object.entries(SUBJECTS);
  const [kind, key] = kinds.find(([name]) => name === subject.at("kind").text) ?? [];
  if (!key) {
    subject.at("kind").mustBeOneOf("Group", "ServiceAccount", "User");
    return;
  }
  const [name, namespace] = [subject.at(`${key}.name`), subject.at(`${key}.namespace`)];
  if (subject.at(key).required(`${key} is required when subject kind is '${kind}'`)) {
    name.required();
    if (kind === "ServiceAccount") {
      if (name.text !== "*") name.follows(subdomainProblems);
      if (namespace.required("must specify namespace for service account")) namespace.follows(dnsLabelProblems);
    }
  }
  for (const [other, otherKey] of kinds) {
    if (other !== kind && subject.at(otherKey).exists)
      subject.at(otherKey).forbidden(`${otherKey} is forbidden when subject kind is not '${other}'`);
  }
}

/** The items of a list with no wildcard. A wildcard must stand alone. */
function namedIn(list: Field, noun: string): Field[] {
  const texts = textsOf(list);
  if (!texts.includes("*")) return list.each();
  if (texts.length > 1) list.invalid(`if '*' is present, must not specify other ${noun}`);
  return [];
}

function checkVerbs(verbs: Field): void {
  verbs.required("verbs must contain at least one value");
  if (namedIn(verbs, "verbs").some(({ text }) => !VERBS.includes(text))) verbs.unsupported(VERBS);
}

function checkResourceRule(rule: Field): void {
  checkVerbs(rule.at("verbs"));
  for (const [key, noun] of Object.entries({ apiGroups: "api group", resources: "resource" })) {
    rule.at(key).required(`resource rules must supply at least one ${noun}`);
    namedIn(rule.at(key), `${noun}s`);
  }
  const namespaces = rule.at("namespaces");
  if (!rule.at("clusterScope").isTrue)
    namespaces.required("resource rules that are not cluster scoped must supply at least one namespace");
  for (const namespace of namedIn(namespaces, "namespaces")) {
    for (const problem of dnsLabelProblems(namespace.text))
      namespace.invalid(`each member of this list must be '*' or a DNS-1123 label; ${problem}`);
  }
}

function urlProblems(url: string): string[] {
  if (url === "") return ["must not be empty"];
  if (!url.startsWith("/")) return ["must start with slash"];
  if (url.includes(" ")) return ["must not contain white-space"];
  if (url.includes("//")) return ["must not contain double slash"];
  return url.replace(/\/\*$/, "").includes("*") ? ["wildcard can only do suffix matching"] : [];
}
