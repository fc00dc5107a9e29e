import { dnsLabelProblems, qualifiedNameProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { ipProblems } from "../field-checks/addresses";
import { annotationErrors } from "../field-checks/metadata";
import { checkLabels } from "../field-checks/selectors";
import { checkContainer, checkInitContainer, checkSecurityContext } from "./container-checks";
import { containersOf } from "./defaults";
import { checkScheduling } from "./scheduling-checks";
import { checkVolumes } from "./volume-checks";

/** `claims` names the volumes that a StatefulSet adds to its Pods. */
export function checkPodSpec(spec: Field, claims: string[] = []): void {
  const volumes = checkVolumes(spec);
  for (const claim of claims) volumes.add(claim);
  spec.at("containers").required();
  const names = new Set();
  for (const container of containersOf(spec)) {
    checkContainer(container, volumes);
    container.at("name").unique(names);
  }
  for (const container of spec.each("initContainers")) checkInitContainer(container);
  if (spec.at("hostNetwork").isTrue) checkHostPorts(spec);
  checkSecurityContext(spec.at("securityContext"));
  spec.at("restartPolicy").oneOf("Always", "OnFailure", "Never");
  spec.at("dnsPolicy").oneOf("ClusterFirstWithHostNet", "ClusterFirst", "Default", "None");
  if (spec.at("dnsPolicy").text === "None")
    spec.at("dnsConfig").required("must provide `dnsConfig` when `dnsPolicy` is None");
  checkLabels(spec.at("nodeSelector"));
  for (const key of ["serviceAccountName", "nodeName", "priorityClassName"]) spec.at(key).follows(subdomainProblems);
  for (const key of ["hostname", "subdomain"]) spec.at(key).follows(dnsLabelProblems);
  spec.at("activeDeadlineSeconds").between(1, 2147483647);
  for (const server of spec.each("dnsConfig.nameservers")) server.mustFollow(ipProblems);
  for (const alias of spec.each("hostAliases")) {
    alias.at("ip").mustFollow(ipProblems);
    for (const hostname of alias.each("hostnames")) hostname.mustFollow(subdomainProblems);
  }
  for (const gate of spec.each("readinessGates")) gate.at("conditionType").mustFollow(qualifiedNameProblems);
  checkScheduling(spec);
}

function checkHostPorts(spec: Field): void {
  for (const port of spec.each("containers").flatMap((container) => container.each("ports"))) {
    const host = port.at("hostPort");
    if (host.exists && !host.sameAs(port.at("containerPort")))
      host.invalid("must match `containerPort` when `hostNetwork` is true");
  }
}

export function checkPodTemplate(template: Field, claims?: string[]): void {
  checkLabels(template.at("metadata.labels").as(`${template.path}.labels`));
  const annotations = template.at("metadata.annotations").value as Record<string, string> | undefined;
  for (const error of annotationErrors(`${template.path}.annotations`, annotations)) template.report(error);
  checkPodSpec(template.at("spec"), claims);
  const ephemeral = template.at("spec.ephemeralContainers");
  if (!ephemeral.isEmpty) ephemeral.forbidden("ephemeral containers not allowed in pod template");
}
