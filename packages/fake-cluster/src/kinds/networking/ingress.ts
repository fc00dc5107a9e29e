import { dnsLabelProblems, letterLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { checkPort } from "../shared/field-checks/addresses";
import { fails, requireAll, requireThat } from "../shared/field-checks/basic";
import { followsIfSet } from "../shared/field-checks/pointers";
import { balancerWarnings, checkBalancerPoint, notAnIpProblems } from "../shared/load-balancer-status";
import type { Strategy } from "../strategy";
import { checkReference } from "./references";

const CLASS_ANNOTATION = "kubernetes.io/ingress.class";

type NameRule = (name: string) => string[];

const classAnnotationOf = (object: Field) => object.at("metadata.annotations").key(CLASS_ANNOTATION);
const isWildcard = (rule: Field) => rule.at("host").text.includes("*");

function hostProblems(host: string): string[] {
  if (!host.includes("*")) return subdomainProblems(host);
  const isLength = (problem: string) => problem.startsWith("must be no more");
  const problems = subdomainProblems(host.replace(/^\*/, "a"));
  if (host.startsWith("*.") && problems.every(isLength)) return problems;
  return [
    ...problems.filter(isLength),
    "a wildcard DNS-1123 subdomain must start with '*.', followed by a valid DNS subdomain, which must consist of lower case alphanumeric characters, '-' or '.' and end with an alphanumeric character (e.g. '*.example.com', regex used for validation is '\\*\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*')",
  ];
}

const rootProblems = (path: string) => (path.startsWith("/") ? [] : ["must be an absolute path"]);

function plainPathProblems(path: string): string[] {
  return [
    ...rootProblems(path),
    ...["//", "/./", "/../", "%2f", "%2F"]
      .filter((part) => path.includes(part))
      .map((part) => `must not contain '${part}'`),
    ...["/..", "/."].filter((end) => path.endsWith(end)).map((end) => `cannot end with '${end}'`),
  ];
}

function checkBackend(backend: Field, serviceNames: NameRule): void {
  const [service, resource] = [backend.at("service"), backend.at("resource")];
  if (service.exists && resource.exists) backend.invalid("cannot set both resource and service backends", "");
  else if (resource.exists) checkReference(resource);
  else if (!service.exists) backend.invalid("resource or service backend is required", "");
  else {
    requireThat(service.at("name"), serviceNames);
    const [port, other] = [service.at("port.name"), service.at("port.number")].filter(({ value }) => value);
    if (other) backend.invalid("cannot set both port name & port number", "");
    else if (port) checkPort(port);
    else backend.missing("port name or number is required");
  }
}

function checkPaths(rule: Field, serviceNames: NameRule = letterLabelProblems): void {
  requireAll(rule.at("http"), "paths");
  for (const entry of rule.each("http.paths")) {
    const [path, type] = [entry.at("path"), entry.at("pathType")];
    if (!type.isSet) {
      type.missing("pathType must be specified");
      continue;
    }
    type.mustBeOneOf("Exact", "ImplementationSpecific", "Prefix");
    if (type.text === "ImplementationSpecific") path.follows(rootProblems);
    if (type.text === "Exact" || type.text === "Prefix") path.mustFollow(plainPathProblems);
    checkBackend(entry.at("backend"), serviceNames);
  }
}

/** An Ingress that breaks one of these rules, as one from an older release may, is not held to it. */
function leniencyFor(old: Field | undefined) {
  const [rules, names] = [
    old?.each("spec.rules") ?? [],
    old?.all("spec.rules.*.http.paths.*.backend.service.name") ?? [],
  ];
  const startsWithDigit = ({ text }: Field) => /^\d/.test(text) && dnsLabelProblems(text).length === 0;
  return {
    serviceNames: names.some(startsWithDigit) ? dnsLabelProblems : letterLabelProblems,
    sparesWildcards: rules.some((rule) => isWildcard(rule) && fails(rule, checkPaths)),
    sparesSecrets: old?.all("spec.tls.*.secretName").some(({ text }) => text && subdomainProblems(text).length > 0),
  };
}

export const ingress: Strategy = {
  validate(object, _, old) {
    const spec = object.at("spec");
    const { serviceNames, sparesWildcards, sparesSecrets } = leniencyFor(old);
    if (spec.at("defaultBackend").exists) checkBackend(spec.at("defaultBackend"), serviceNames);
    else if (spec.at("rules").isEmpty) spec.invalid("either `defaultBackend` or `rules` must be specified", null);
    for (const rule of spec.each("rules")) {
      rule.at("host").follows((host) => [...notAnIpProblems(host), ...hostProblems(host)]);
      if (!sparesWildcards || !isWildcard(rule)) checkPaths(rule, serviceNames);
    }
    for (const tls of spec.each("tls")) {
      for (const host of tls.each("hosts")) host.mustFollow(hostProblems);
      if (!sparesSecrets) tls.at("secretName").follows(subdomainProblems);
    }
    followsIfSet(spec.at("ingressClassName"), subdomainProblems);
  },
  validateCreate(object) {
    const [annotation, name] = [classAnnotationOf(object), object.at("spec.ingressClassName")];
    if (annotation.isSet && name.isSet && annotation.text !== name.text)
      annotation.as(`annotations.${CLASS_ANNOTATION}`).invalid("must match `ingressClassName` when both are specified");
  },
  validateStatus(object) {
    for (const point of object.each("status.loadBalancer.ingress")) checkBalancerPoint(point);
  },
  warnings(object, old) {
    if (old || !classAnnotationOf(object).isSet || object.at("spec.ingressClassName").isSet) return [];
    return [`annotation "${CLASS_ANNOTATION}" is deprecated, please use 'spec.ingressClassName' instead`];
  },
  statusWarnings: balancerWarnings,
};
