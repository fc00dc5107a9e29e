import { dnsLabelProblems, qualifiedNameProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { Field } from "../../../fields/field";
import { annotationErrors } from "../field-checks/metadata";
import { followsIfSet } from "../field-checks/pointers";
import { checkLabels } from "../field-checks/selectors";
import { checkAffinity } from "./affinity-checks";
import { checkPodAnnotations } from "./annotation-checks";
import { checkPodClaims } from "./claim-checks";
import { checkContainers } from "./container-checks";
import { checkDnsConfig, checkHostAliases } from "./dns-checks";
import { checkHostProcesses, checkOperatingSystem } from "./os-checks";
import { checkHostNetworkPorts } from "./port-checks";
import { checkProfilesAgree } from "./profile-checks";
import { checkOverhead, checkPodResources } from "./resource-checks";
import { checkSchedulingGates, checkTolerations } from "./scheduling-checks";
import { type LateRule, PodScope } from "./scope";
import { checkPodSecurity, checkUserNamespace } from "./security-checks";
import { checkSpreadConstraints } from "./spread-checks";
import { checkVolumes } from "./volume-checks";

interface SpecContext {
  /** Given for a Pod, and not for a template. */
  podMetadata?: Field;
  /** The stored spec, in an update. */
  old?: Field | undefined;
}

export function checkPodSpec(spec: Field, { podMetadata, old }: SpecContext = {}): void {
  checkInScope(new PodScope(spec, podMetadata, old, breachesOf));
}

/** `old` is the stored template, in an update. */
export function checkPodTemplate(template: Field, old?: Field): void {
  const spec = template.at("spec");
  // The server leaves `metadata` out of these paths.
  const annotations = template.at("metadata.annotations").as(`${template.path}.annotations`);
  checkLabels(template.at("metadata.labels").as(`${template.path}.labels`));
  for (const error of annotationErrors(annotations.path, annotations.value as Record<string, string> | undefined))
    template.report(error);
  checkPodAnnotations(annotations, spec, old?.at("metadata.annotations"));
  checkPodSpec(spec, { old: old?.at("spec") });
  checkProfilesAgree(annotations, spec);
  const ephemeral = spec.at("ephemeralContainers");
  if (!ephemeral.isEmpty) ephemeral.forbidden("ephemeral containers not allowed in pod template");
}

function breachesOf({ value }: Field): ReadonlySet<LateRule> {
  const scope = new PodScope(Field.of({ spec: value }).at("spec"), undefined, undefined, breachesOf);
  checkInScope(scope);
  return scope.breaches;
}

/** In the order of the server's causes. */
function checkInScope(scope: PodScope): void {
  const { spec } = scope;
  checkVolumes(scope);
  checkPodClaims(scope);
  checkContainers(scope);
  checkPodResources(scope);
  checkHostNetworkPorts(spec);
  spec.at("restartPolicy").oneOf("Always", "OnFailure", "Never");
  spec.at("dnsPolicy").oneOf("ClusterFirstWithHostNet", "ClusterFirst", "Default", "None");
  checkLabels(spec.at("nodeSelector"));
  checkPodSecurity(scope);
  checkAffinity(scope);
  checkDnsConfig(spec);
  for (const gate of spec.each("readinessGates")) gate.at("conditionType").mustFollow(qualifiedNameProblems);
  checkSchedulingGates(spec);
  checkSpreadConstraints(scope);
  checkHostProcesses(spec);
  checkUserNamespace(scope);
  for (const key of ["serviceAccountName", "nodeName"]) spec.at(key).follows(subdomainProblems);
  spec.at("activeDeadlineSeconds").between(1, 2147483647);
  for (const key of ["hostname", "subdomain"]) spec.at(key).follows(dnsLabelProblems);
  checkTolerations(spec.at("tolerations"));
  checkHostAliases(spec);
  spec.at("priorityClassName").follows(subdomainProblems);
  followsIfSet(spec.at("runtimeClassName"), subdomainProblems);
  const preemption = spec.at("preemptionPolicy");
  if (preemption.isSet && preemption.required()) preemption.oneOf("PreemptLowerPriority", "Never");
  checkOverhead(spec.at("overhead"), scope);
  checkOperatingSystem(spec);
}
