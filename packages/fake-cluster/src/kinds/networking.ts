import { subdomainProblems } from "@hookrig/core/internal";
import { checkPort, checkSelector, cidrProblems, ipProblems, PROTOCOLS, requireAll } from "./checks";
import type { Field } from "./field";
import type { Strategy } from "./strategy";

const rulesOf = (policy: Field) => [...policy.each("spec.ingress"), ...policy.each("spec.egress")];

export const networkPolicy: Strategy = {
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
      }
      for (const peer of [...rule.each("from"), ...rule.each("to")]) {
        if (peer.isEmpty) peer.missing("must specify a peer");
        peer.at("ipBlock.cidr").follows(cidrProblems);
      }
    }
  },
};

export const ingress: Strategy = {
  validate(object) {
    const spec = object.at("spec");
    if (spec.at("rules").isEmpty && !spec.at("defaultBackend").exists)
      spec.invalid("either `defaultBackend` or `rules` must be specified", null);
    for (const rule of spec.each("rules")) {
      rule.at("host").follows((host) => subdomainProblems(host.replace(/^\*\./, "")));
      for (const entry of rule.each("http.paths")) {
        const [path, type, backend] = [entry.at("path"), entry.at("pathType"), entry.at("backend")];
        if (type.required("pathType must be specified")) type.oneOf("Exact", "ImplementationSpecific", "Prefix");
        if ((path.exists || /^(Exact|Prefix)$/.test(type.text)) && !path.text.startsWith("/"))
          path.invalid("must be an absolute path");
        if (backend.isEmpty) backend.invalid("resource or service backend is required", "");
        requireAll(backend.at("service"), "name");
        if (backend.at("service").exists && backend.at("service.port").isEmpty)
          backend.missing("port name or number is required");
      }
    }
  },
};

export const ingressClass: Strategy = {
  defaults: (draft) => void draft.at("spec.parameters").fill({ scope: "Cluster" }),
  validate: (object) => void object.at("spec.controller").required(),
  validateUpdate: (object, old) => object.immutable(old, "spec.controller"),
};

export const endpoints: Strategy = {
  defaults(draft) {
    for (const port of draft.each("subsets").flatMap((subset) => subset.each("ports"))) port.fill({ protocol: "TCP" });
  },
  validate(object) {
    for (const subset of object.each("subsets")) {
      const addresses = [...subset.each("addresses"), ...subset.each("notReadyAddresses")];
      if (addresses.length === 0) subset.missing("must specify `addresses` or `notReadyAddresses`");
      for (const address of addresses) address.at("ip").follows(ipProblems);
      for (const port of subset.each("ports")) checkPort(port.at("port"));
    }
  },
};

export const endpointSlice: Strategy = {
  defaults(draft) {
    for (const port of draft.each("ports")) port.fill({ name: "", protocol: "TCP" });
  },
  validate(object) {
    if (object.at("addressType").required()) object.at("addressType").oneOf("FQDN", "IPv4", "IPv6");
    for (const endpoint of object.each("endpoints"))
      endpoint.at("addresses").required("must contain at least 1 address");
  },
  validateUpdate: (object, old) => object.immutable(old, "addressType"),
  generationFollows: ["endpoints", "ports", "metadata.labels"],
};
