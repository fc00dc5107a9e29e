import type { Field } from "../../fields/field";
import { checkNonNegative, domainPathProblems } from "../shared/field-checks/basic";
import { checkPodTemplate } from "../shared/pod-spec/checks";

export function checkJobSpec(spec: Field): void {
  checkNonNegative(
    spec,
    "parallelism",
    "completions",
    "activeDeadlineSeconds",
    "backoffLimit",
    "ttlSecondsAfterFinished",
  );
  spec.at("completionMode").oneOf("NonIndexed", "Indexed");
  if (spec.at("completionMode").text === "Indexed") spec.at("completions").required("when completion mode is Indexed");
  checkPodTemplate(spec.at("template"));
  const restart = spec.at("template.spec.restartPolicy");
  if (restart.text === "Always") restart.missing('valid values: "OnFailure", "Never"');
  else restart.oneOf("OnFailure", "Never");
  if (spec.at("podFailurePolicy").exists && restart.text === "OnFailure")
    restart.invalid('only "Never" is supported when podFailurePolicy is specified');
  spec.at("podReplacementPolicy").oneOf("Failed", "TerminatingOrFailed");
  spec.at("managedBy").follows(domainPathProblems);
}
