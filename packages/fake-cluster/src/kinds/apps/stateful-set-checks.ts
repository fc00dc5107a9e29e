import { dnsLabelProblems } from "@hookrig/kube-client/internal";
import type { JsonObject } from "@hookrig/manifests";
import type { Field } from "../../fields/field";
import { checkNonNegative } from "../shared/field-checks/basic";
import { checkSelector } from "../shared/field-checks/selectors";
import { checkAtMostAll, checkShare, isZeroShare } from "../shared/field-checks/shares";
import { invalidInside } from "../shared/inner-form";
import { checkPodTemplate } from "../shared/pod-spec/checks";
import { checkClaimSpec } from "../shared/volume-claims";
import { checkSelectsTemplate, isWellFormed } from "../shared/workloads";
import { checkNotEmpty, checkRunsForever } from "./templates";

/** What an update cannot change is checked only in a create. */
export function checkStatefulSetSpec(spec: Field, old: Field | undefined): void {
  const [policy, selector] = [spec.at("podManagementPolicy"), spec.at("selector")];
  if (!["OrderedReady", "Parallel"].includes(policy.text)) policy.invalid("must be 'OrderedReady' or 'Parallel'");
  checkStrategy(spec.at("updateStrategy"));
  for (const event of ["whenDeleted", "whenScaled"])
    spec.at(`persistentVolumeClaimRetentionPolicy.${event}`).oneOf("Retain", "Delete");
  if (!old) for (const claim of spec.each("volumeClaimTemplates")) checkClaimSpec(claim.at("spec"));
  checkNonNegative(spec, "replicas", "minReadySeconds", "ordinals.start");
  if (!old) spec.at("serviceName").follows(dnsLabelProblems);
  selector.required();
  checkSelector(selector);
  checkNotEmpty(selector, "statefulset");
  if (isWellFormed(selector)) {
    checkSelectsTemplate(spec);
    checkPodTemplate(templateOfPods(spec), old?.at("template"));
  } else invalidInside(selector, "meta.v1.LabelSelector", "");
  checkRunsForever(spec, "StatefulSet");
}

function checkStrategy(strategy: Field): void {
  const [type, rolling] = [strategy.at("type").text, strategy.at("rollingUpdate")];
  if (type === "OnDelete") {
    if (rolling.exists)
      invalidInside(
        rolling,
        "apps.RollingUpdateStatefulSetStrategy",
        "only allowed for updateStrategy 'RollingUpdate'",
      );
  } else if (type === "RollingUpdate") {
    checkNonNegative(rolling, "partition");
    const unavailable = rolling.at("maxUnavailable");
    checkShare(unavailable);
    if (unavailable.isSet && isZeroShare(unavailable)) unavailable.invalid("cannot be 0");
    checkAtMostAll(unavailable);
  } else invalidInside(strategy, "apps.StatefulSetUpdateStrategy", "must be 'RollingUpdate' or 'OnDelete'");
}

/** The controller gives each Pod its own host name, and a volume for each claim in place of any of that name. */
function templateOfPods(spec: Field): Field {
  const claims = new Set(spec.each("volumeClaimTemplates").map((claim) => claim.at("metadata.name").text));
  const volumes = [
    ...[...claims].map((name) => ({ name, persistentVolumeClaim: { claimName: name } })),
    ...spec
      .each("template.spec.volumes")
      .flatMap((volume) => (claims.has(volume.at("name").text) ? [] : [volume.value ?? null])),
  ];
  const pod = { ...(spec.at("template.spec").value as JsonObject), hostname: "", subdomain: "", volumes };
  return spec.at("template").holding({ metadata: spec.at("template.metadata").value ?? {}, spec: pod });
}
