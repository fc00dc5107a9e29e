import { isTimeZone } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import { checkNonNegative } from "../shared/field-checks/basic";
import { invalidInside } from "../shared/inner-form";
import { dropGatedPodFields } from "../shared/pod-spec/gated-fields";
import { isNewGeneration, podNameWarnings } from "../shared/workloads";
import type { Strategy } from "../strategy";
import { checkJobSpec, defaultJobTemplate, jobSpecWarnings } from "./job-spec";
import { scheduleProblem } from "./schedule";

const JOB = "spec.jobTemplate.spec";

const namesZone = (object: Field | undefined) => object?.at("spec.schedule").text.includes("TZ");

function checkSchedule(object: Field, old: Field | undefined): void {
  const schedule = object.at("spec.schedule");
  if (!schedule.required()) return;
  const problem = scheduleProblem(schedule.text);
  if (problem) schedule.invalid(problem);
  if (!namesZone(object)) return;
  if (!namesZone(old)) schedule.invalid("cannot use TZ or CRON_TZ in schedule, use timeZone field instead");
  else if (object.at("spec.timeZone").isSet)
    schedule.invalid("cannot use both timeZone field and TZ or CRON_TZ in schedule");
}

function checkTimeZone(zone: Field): void {
  if (!zone.isSet) return;
  if (zone.text === "") {
    zone.invalid("timeZone must be nil or non-empty string");
    return;
  }
  if (zone.text.toLowerCase() === "local")
    zone.invalid("timeZone must be an explicit time zone as defined in https://www.iana.org/time-zones");
  // The database has each zone again in two folders.
  if (!isTimeZone(zone.text.replace(/^(posix|right)\/(?!Local$)(?=.)/, "")))
    zone.invalid(`unknown time zone ${zone.text}`);
}

export const cronJob: Strategy = {
  defaults(draft) {
    defaultJobTemplate(draft.ensure(JOB));
    draft
      .at("spec")
      .fill({ concurrencyPolicy: "Allow", suspend: false, successfulJobsHistoryLimit: 3, failedJobsHistoryLimit: 1 });
  },
  dropGated: (draft, old) => dropGatedPodFields(draft.at(`${JOB}.template.spec`), old?.at(`${JOB}.template.spec`)),
  validate(object, _, old) {
    const [spec, job] = [object.at("spec"), object.at(JOB)];
    checkSchedule(object, old);
    checkNonNegative(spec, "startingDeadlineSeconds");
    if (spec.at("timeZone").value !== old?.at("spec.timeZone").value) checkTimeZone(spec.at("timeZone"));
    spec.at("concurrencyPolicy").oneOf("Allow", "Forbid", "Replace");
    checkJobSpec(job, old?.at(JOB));
    if (job.at("selector").exists)
      invalidInside(job.at("selector"), "meta.v1.LabelSelector", "`selector` will be auto-generated");
    if (job.at("manualSelector").isTrue) job.at("manualSelector").unsupported(["nil", "false"]);
    checkNonNegative(spec, "successfulJobsHistoryLimit", "failedJobsHistoryLimit");
  },
  validateCreate(object) {
    const name = object.at("metadata.name");
    if (name.text.length > 52) name.invalid("must be no more than 52 characters");
  },
  warnings: (object, old) => [
    ...(old ? [] : podNameWarnings(object)),
    ...(isNewGeneration(object, old) ? jobSpecWarnings(object.at(JOB)) : []),
    ...(namesZone(object)
      ? [
          "cannot use TZ or CRON_TZ in spec.spec.schedule, use timeZone instead, see https://kubernetes.io/docs/concepts/workloads/controllers/cron-jobs/ for more details",
        ]
      : []),
  ],
};
