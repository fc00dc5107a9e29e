import { letterLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { checkPort, ipProblems } from "../shared/field-checks/addresses";
import { requireAll } from "../shared/field-checks/basic";
import type { Strategy } from "../strategy";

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

export const ingress: Strategy = {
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
