import type { FieldError } from "../../fields/errors";
import { Field } from "../../fields/field";
import { checkNonNegative } from "../shared/field-checks/basic";

/** A Job's status may only move forward. A fault that it had already is let pass. */
export function checkJobStatus(job: Field, old: Field): void {
  const [status, before] = [job.at("status"), old.at("status")];
  checkNonNegative(status, "active", "succeeded", "failed", "ready", "terminating");
  const known = new Set(faultsOf(before).map(({ field, message }) => field + message));
  for (const fault of faultsOf(status)) if (!known.has(fault.field + fault.message)) status.report(fault);

  for (const type of ["Failed", "Complete", "FailureTarget"]) {
    if (holds(before, type) && !holds(status, type))
      status.report(conditionFault(`cannot disable the terminal ${type}=True condition`));
  }
  const isElastic =
    job.at("spec.completionMode").text === "Indexed" && job.at("spec.completions").sameAs(job.at("spec.parallelism"));
  for (const key of isElastic ? ["failed"] : ["failed", "succeeded"]) {
    if (count(status, key) < count(before, key))
      status.at(key).invalid(`cannot decrease the ${key} counter`, count(status, key));
  }
  if (status.at("completionTime").exists && before.at("completionTime").exists)
    status.immutable(before, "completionTime");
  const mayRestart = job.at("spec.suspend").isTrue || (holds(before, "Suspended") && !holds(status, "Suspended"));
  if (before.at("startTime").exists && !status.at("startTime").sameAs(before.at("startTime")) && !mayRestart) {
    status.at("startTime").missing("startTime cannot be removed for unsuspended job");
  }
  if (holds(before, "SuccessCriteriaMet") && !holds(status, "SuccessCriteriaMet")) {
    status.report(conditionFault("cannot disable the SuccessCriteriaMet=True condition"));
  }
}

const count = (status: Field, key: string) => status.at(key).number ?? 0;

function holds(status: Field, type: string): boolean {
  return status.each("conditions").some((one) => one.at("type").text === type && one.at("status").text === "True");
}

function conditionFault(detail: string): FieldError {
  return { type: "FieldValueInvalid", field: "status.conditions", message: `Invalid value: ${detail}` };
}

/** The ways in which one status contradicts itself. */
function faultsOf({ value = {} }: Field): FieldError[] {
  const status = Field.of({ status: value }).at("status");
  const [isComplete, isFailed] = [holds(status, "Complete"), holds(status, "Failed")];
  const [start, end] = [status.at("startTime"), status.at("completionTime")];
  const refuse = (detail: string) => status.report(conditionFault(`cannot set ${detail}`));
  if (isComplete && isFailed) refuse("Complete=True and Failed=true conditions");
  if (end.exists && !isComplete) end.invalid("cannot set completionTime when there is no Complete=True condition");
  if (isComplete) end.required("completionTime is required for Complete jobs");
  if (end.exists && end.text < start.text) end.invalid("must be equal to or after `startTime`");
  if (isFailed && !holds(status, "FailureTarget"))
    refuse("Failed=True condition without the FailureTarget=true condition");
  if (isComplete && !holds(status, "SuccessCriteriaMet"))
    refuse("Complete=True condition without the SuccessCriteriaMet=true condition");
  if (isComplete || isFailed) {
    for (const key of ["active", "terminating"])
      if (count(status, key) > 0) status.at(key).invalid(`${key}>0 is invalid for finished job`);
    start.required("startTime is required for finished job");
  }
  if (count(status, "ready") > Math.max(count(status, "active"), 0))
    status.at("ready").invalid("cannot set more ready pods than active");
  return status.errors;
}
