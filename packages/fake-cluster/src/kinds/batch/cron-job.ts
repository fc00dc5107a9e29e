import { cronJobScheduleProblems } from "@hookrig/manifests/internal";
import { checkNonNegative } from "../shared/field-checks/basic";
import { defaultPodSpec } from "../shared/pod-spec/defaults";
import type { Strategy } from "../strategy";
import { checkJobSpec } from "./job-spec-checks";

export const cronJob: Strategy = {
  defaults(draft) {
    defaultPodSpec(draft.ensure("spec.jobTemplate.spec.template.spec"));
    draft
      .at("spec")
      .fill({ concurrencyPolicy: "Allow", suspend: false, successfulJobsHistoryLimit: 3, failedJobsHistoryLimit: 1 });
  },
  validate(object) {
    const spec = object.at("spec");
    if (spec.at("schedule").required()) spec.at("schedule").follows(cronJobScheduleProblems);
    spec.at("timeZone").follows(timeZoneProblems);
    spec.at("concurrencyPolicy").oneOf("Allow", "Forbid", "Replace");
    checkNonNegative(spec, "startingDeadlineSeconds", "successfulJobsHistoryLimit", "failedJobsHistoryLimit");
    checkJobSpec(spec.at("jobTemplate.spec"));
  },
  validateCreate(object) {
    const name = object.at("metadata.name");
    if (name.text.length > 52) name.invalid("must be no more than 52 characters");
  },
};

function timeZoneProblems(timeZone: string): string[] {
  try {
    new Intl.DateTimeFormat("en", { timeZone });
    // Intl also takes offsets and lower case, which name no file of the zone database.
    if (/^[A-Z]/.test(timeZone)) return [];
  } catch {
    // Refused below.
  }
  return [`unknown time zone ${timeZone}`];
}
