import type { Field } from "../../fields/field";
import { checkPodAnnotations } from "../shared/pod-spec/annotation-checks";
import { checkPodSpec } from "../shared/pod-spec/checks";
import { checkImageIsTrimmed } from "../shared/pod-spec/container-checks";
import { containersOf } from "../shared/pod-spec/containers";

/**
 * Whether a fixture is being checked against itself, to learn which faults it is forgiven. A rule about the kind of
 * Pod that may be changed at all must then keep quiet, or it would never hold for a fixture.
 */
export const isSelfCheck = (pod: Field, old: Field) => pod.value === old.value;

/** What holds for a Pod after any write to its spec. A template is spared the last two rules. */
export function checkPod(pod: Field, old: Field | undefined): void {
  const spec = pod.at("spec");
  checkPodAnnotations(pod.at("metadata.annotations"), spec, old?.at("metadata.annotations"));
  checkPodSpec(spec, { podMetadata: pod.at("metadata"), old: old?.at("spec") });
  if (!spec.at("serviceAccountName").exists) {
    for (const token of spec.all("volumes.*.projected.sources.*.serviceAccountToken"))
      if (token.exists) token.forbidden("must not be specified when serviceAccountName is not set");
  }
  for (const container of containersOf(spec)) checkImageIsTrimmed(container);
}
