import { letterLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { checkPort, cidrProblems, ipProblems, PROTOCOLS } from "./address-checks";
import { domainPathProblems, requireAll } from "./checks";
import type { Field } from "./field";
import { checkSelector } from "./selector-checks";
import type { Strategy } from "./strategy";

const rulesOf = (policy: Field) => [...policy.each("spec.ingress"), ...policy.each("spec.egress")];

const networkPolicy: Strategy = {
  defaults(draft) {
    draft.ensure("spec").fill({ policyTypes: draft.at("spec.egress").isEmpty ? ["Ingress"] : ["Ingress", "Egress"] });
    for (const port of rulesOf(draft).flatMap((rule) => rule.each("ports"))) port.fill({ protocol: "TCP" });
  },
  validate(object) {
    checkSelector(object.at("spec.podSelector"));
    for (const type of object.each("spec.policyTypes")) type.oneOf("Ingress", "Egress");
    for (const rule of rulesOf(object)) {
      for (const port of rule.each("ports")) {
        port.at("protocol").oneOf(...PROTOCOLS);
        checkPort(port.at("port"));
        const [first, last] = [port.at("port"), port.at("endPort")];
        if (last.exists && !first.exists) last.invalid("may not be specified when `port` is not specified");
        if ((last.number ?? 65535) < (first.number ?? 0))
          last.invalid("must be greater than or equal to `port`", first.value);
        checkPort(last);
      }
      for (const peer of [...rule.each("from"), ...rule.each("to")]) {
        if (peer.keys.length === 0) peer.missing("must specify a peer");
        for (const key of ["podSelector", "namespaceSelector"]) checkSelector(peer.at(key));
        requireAll(peer.at("ipBlock"), "cidr");
        for (const range of [peer.at("ipBlock.cidr"), ...peer.each("ipBlock.except")]) range.follows(cidrProblems);
      }
    }
  },
};

const hostProblems = (host: string) => subdomainProblems(host.replace(/^\*\./, ""));

function checkBackend(backend: Field): void {
  const service = backend.at("service");
  if (backend.keys.length === 0) backend.invalid("resource or service backend is required", "");
  if (!service.exists) return;
  if (service.at("name").required()) service.at("name").follows(letterLabelProblems);
  if (service.at("port").isEmpty) backend.missing("port name or number is required");
  else if (service.at("port").keys.length > 1) backend.invalid("cannot set both port name & port number", "");
  else for (const [, port] of service.at("port").members()) checkPort(port);
}

const ingress: Strategy = {
  validate(object) {
    const spec = object.at("spec");
    if (spec.at("rules").isEmpty && !spec.at("defaultBackend").exists)
      spec.invalid("either `defaultBackend` or `rules` must be specified", null);
    if (spec.at("defaultBackend").exists) checkBackend(spec.at("defaultBackend"));
    spec.at("ingressClassName").follows(subdomainProblems);
    for (const tls of spec.each("tls")) {
      for (const host of tls.each("hosts")) host.mustFollow(hostProblems);
      tls.at("secretName").follows(subdomainProblems);
    }
    for (const rule of spec.each("rules")) {
      if (ipProblems(rule.at("host").text).length === 0)
        rule.at("host").invalid("must be a DNS name, not an IP address");
      rule.at("host").follows(hostProblems);
      requireAll(rule.at("http"), "paths");
      for (const entry of rule.each("http.paths")) {
        const [path, type, backend] = [entry.at("path"), entry.at("pathType"), entry.at("backend")];
        if (type.required("pathType must be specified")) type.oneOf("Exact", "ImplementationSpecific", "Prefix");
        if ((path.exists || /^(Exact|Prefix)$/.test(type.text)) && !path.text.startsWith("/"))
          path.invalid("must be an absolute path");
        checkBackend(backend);
      }
    }
  },
};

const ingressClass: Strategy = {
  defaults: (draft) => void draft.at("spec.parameters").fill({ scope: "Cluster" }),
  validate(object) {
    if (object.at("spec.controller").required()) object.at("spec.controller").follows(domainPathProblems);
    requireAll(object.at("spec.parameters"), "kind", "name");
  },
  validateUpdate: (object, old) => object.immutable(old, "spec.controller"),
};

export const networkingKinds = { Ingress: ingress, IngressClass: ingressClass, NetworkPolicy: networkPolicy };
