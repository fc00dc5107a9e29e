import type { Field } from "../../fields/field";
import { checkNonNegative } from "../shared/field-checks/basic";
import { checkDomainPath } from "../shared/field-checks/domains";
import { invalidInside } from "../shared/inner-form";
import { checkPodTemplate } from "../shared/pod-spec/checks";
import { defaultPodTemplate } from "../shared/pod-spec/defaults";
import { podTemplateWarnings } from "../shared/pod-spec/warnings";
import { checkFailurePolicy, checkSuccessPolicy } from "./job-policy-checks";

// The spec of a Job, which a CronJob holds too.

const MANY_INDEXES = 100_000;
const MOST_AT_ONCE_OF_MANY = 10_000;

export const isIndexed = (spec: Field) => spec.at("completionMode").text === "Indexed";

/** The defaults that a Job gets even as a template. */
export function defaultJobTemplate(spec: Field): void {
  defaultPodTemplate(spec.ensure("template"));
  for (const pattern of spec.all("podFailurePolicy.rules.*.onPodConditions.*")) pattern.fill({ status: "True" });
}

export function checkJobSpec(spec: Field, old: Field | undefined): void {
  checkNonNegative(spec, "parallelism", "completions", "activeDeadlineSeconds", "backoffLimit");
  checkNonNegative(spec, "ttlSecondsAfterFinished", "backoffLimitPerIndex", "maxFailedIndexes");
  if (spec.at("maxFailedIndexes").isSet) spec.at("backoffLimitPerIndex").required("when maxFailedIndexes is specified");
  if (spec.at("managedBy").isSet) checkDomainPath(spec.at("managedBy"));
  spec.at("managedBy").atMostBytes(63);
  checkCompletionMode(spec);
  checkFailurePolicy(spec);
  const [success, replacement] = [spec.at("successPolicy"), spec.at("podReplacementPolicy")];
  if (success.exists && isIndexed(spec)) checkSuccessPolicy(spec);
  else if (success.exists) invalidInside(success, "batch.SuccessPolicy", "requires indexed completion mode");
  const hasFailurePolicy = spec.at("podFailurePolicy").exists;
  if (replacement.isSet) replacement.mustBeOneOf("Failed", ...(hasFailurePolicy ? [] : ["TerminatingOrFailed"]));
  checkPodTemplate(spec.at("template"), old?.at("template"));
  const restart = spec.at("template.spec.restartPolicy");
  if (restart.text === "Always") restart.missing('valid values: "OnFailure", "Never"');
  else restart.oneOf("OnFailure", "Never");
  if (hasFailurePolicy && restart.text === "OnFailure")
    restart.invalid('only "Never" is supported when podFailurePolicy is specified');
}

function checkCompletionMode(spec: Field): void {
  const mode = spec.at("completionMode");
  if (isIndexed(spec)) checkIndexLimits(spec);
  else if (mode.isSet && mode.text !== "NonIndexed") mode.unsupported(["NonIndexed", "Indexed"]);
  else {
    for (const limit of [spec.at("backoffLimitPerIndex"), spec.at("maxFailedIndexes")])
      if (limit.isSet) limit.invalid("requires indexed completion mode");
  }
}

function checkIndexLimits(spec: Field): void {
  const [completions, parallelism, failed] = [
    spec.at("completions"),
    spec.at("parallelism"),
    spec.at("maxFailedIndexes"),
  ];
  const limit = (field: Field, most: number | undefined, detail: string) => {
    if (field.number !== undefined && most !== undefined && field.number > most)
      field.invalid(`must be less than or equal to ${detail}`);
  };
  completions.required("when completion mode is Indexed");
  limit(parallelism, MANY_INDEXES, `${MANY_INDEXES} when completion mode is Indexed`);
  limit(failed, completions.number, "completions");
  limit(failed, MANY_INDEXES, String(MANY_INDEXES));
  if ((completions.number ?? 0) <= MANY_INDEXES || !spec.at("backoffLimitPerIndex").isSet) return;
  failed.required(`must be specified when completions is above ${MANY_INDEXES}`);
  const when = `when completions are above ${MANY_INDEXES} and used with backoff limit per index`;
  for (const field of [parallelism, failed]) limit(field, MOST_AT_ONCE_OF_MANY, `${MOST_AT_ONCE_OF_MANY} ${when}`);
}

export function jobSpecWarnings(spec: Field): string[] {
  const isHuge =
    isIndexed(spec) &&
    (spec.at("completions").number ?? 0) > MANY_INDEXES &&
    (spec.at("parallelism").number ?? 0) > MOST_AT_ONCE_OF_MANY;
  const ofSize = `${spec.path}: In Indexed Jobs with a number of completions higher than 10^5 and a parallelism higher than 10^4, Kubernetes might not be able to track completedIndexes when a big number of indexes fail`;
  return [...(isHuge ? [ofSize] : []), ...podTemplateWarnings(spec.at("template"))];
}
