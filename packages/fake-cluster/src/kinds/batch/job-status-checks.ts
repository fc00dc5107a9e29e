import type { Field } from "../../fields/field";
import { checkNonNegative } from "../shared/field-checks/basic";
import { invalidInside } from "../shared/inner-form";
import { countIndexes, sharedIndex } from "./indexes";
import { isIndexed } from "./job-spec";

/** A write to a Job's status. Most rules apply only if something that they read has changed. */
interface Change {
  spec: Field;
  status: Field;
  before: Field;
  /** Whether a condition is true, or was. "Finished" stands for Complete or Failed. */
  is(type: string): boolean;
  was(type: string): boolean;
  /** Whether any of these conditions, which start with a capital, or fields is not as it was. */
  moved(...names: string[]): boolean;
  refuse(detail: string): void;
}

export function checkJobStatus(job: Field, old: Field): void {
  const [status, before] = [job.at("status"), old.at("status")];
  const change: Change = {
    spec: job.at("spec"),
    status,
    before,
    is: (type) => holds(status, type),
    was: (type) => holds(before, type),
    moved: (...names) =>
      names.some((name) =>
        /^[A-Z]/.test(name) ? holds(status, name) !== holds(before, name) : !status.at(name).sameAs(before.at(name)),
      ),
    refuse: (detail) => status.at("conditions").invalidUnshown(`cannot ${detail}`),
  };
  checkNonNegative(status, "active", "succeeded", "failed", "ready", "terminating");
  checkUncountedPods(status.at("uncountedTerminatedPods"));
  for (const check of [checkOutcome, checkFinished, checkIndexes, checkPodCounts, checkSuccess, checkProgress])
    check(change);
}

const count = (status: Field, key: string) => status.at(key).number ?? 0;

function holds(status: Field, type: string, value = "True"): boolean {
  if (type === "Finished") return holds(status, "Complete") || holds(status, "Failed");
  return status.each("conditions").some((one) => one.at("type").text === type && one.at("status").text === value);
}

function checkUncountedPods(pods: Field): void {
  const seen = new Set();
  for (const uid of [...pods.each("succeeded"), ...pods.each("failed")]) {
    if (uid.text === "") uid.invalid("must not be empty");
    uid.unique(seen);
  }
}

function checkOutcome({ status, is, moved, refuse }: Change): void {
  const [start, end] = [status.at("startTime"), status.at("completionTime")];
  for (const other of ["Failed", "FailureTarget"])
    if (is("Complete") && is(other) && moved("Complete", other))
      refuse(`set Complete=True and ${other}=true conditions`);
  if (moved("Complete", "completionTime")) {
    if (is("Complete")) end.required("completionTime is required for Complete jobs");
    else if (end.exists) end.invalid("cannot set completionTime when there is no Complete=True condition");
  }
  if (end.exists && end.text < start.text && moved("startTime", "completionTime"))
    end.invalid("must be equal to or after `startTime`");
  if (is("Failed") && !is("FailureTarget") && moved("Failed", "failedIndexes"))
    refuse("set Failed=True condition without the FailureTarget=true condition");
  if (is("Complete") && !is("SuccessCriteriaMet") && moved("Complete", "SuccessCriteriaMet"))
    refuse("set Complete=True condition without the SuccessCriteriaMet=true condition");
}

function checkFinished({ spec, status, is, moved }: Change): void {
  if (!is("Finished")) return;
  if (count(status, "active") > 0 && moved("Finished", "active"))
    status.at("active").invalid("active>0 is invalid for finished job");
  const hadNothingToStart = spec.at("suspend").isTrue && spec.at("completions").number === 0;
  if (!hadNothingToStart && moved("Finished", "startTime"))
    status.at("startTime").required("startTime is required for finished job");
  const uncounted = status.at("uncountedTerminatedPods");
  if (uncounted.all("*.*").length > 0 && moved("Finished", "uncountedTerminatedPods"))
    invalidInside(uncounted, "batch.UncountedTerminatedPods", "must be empty for finished job");
}

function checkIndexes({ spec, status, moved }: Change): void {
  const [completed, failed] = [status.at("completedIndexes"), status.at("failedIndexes")];
  const [completions, limitsEach] = [spec.at("completions").number, spec.at("backoffLimitPerIndex").isSet];
  for (const key of limitsEach ? ["completedIndexes", "failedIndexes"] : ["completedIndexes"]) {
    if (completions === undefined || !moved(key)) continue;
    const { problem } = countIndexes(status.at(key).text, completions);
    if (problem) status.at(key).invalid(`error parsing ${key}: ${problem}`);
  }
  if (completed.exists && !isIndexed(spec) && moved("completedIndexes"))
    completed.invalid("cannot set non-empty completedIndexes when non-indexed completion mode");
  if (failed.isSet && !limitsEach && moved("failedIndexes"))
    failed.invalid("cannot set non-null failedIndexes when backoffLimitPerIndex is null");
  if (completions === undefined || !moved("completedIndexes", "failedIndexes")) return;
  const both = sharedIndex(completed.text, failed.text, completions);
  if (both !== undefined) failed.invalid(`failedIndexes and completedIndexes overlap at index: ${both}`);
}

function checkPodCounts({ status, is, moved }: Change): void {
  if (is("Finished") && count(status, "terminating") > 0 && moved("Finished", "terminating"))
    status.at("terminating").invalid("terminating>0 is invalid for finished job");
  const ready = status.at("ready");
  if (ready.isSet && count(status, "ready") > count(status, "active") && moved("ready", "active"))
    ready.invalid("cannot set more ready pods than active");
}

function checkSuccess({ spec, is, refuse }: Change): void {
  if (is("SuccessCriteriaMet")) {
    for (const other of ["Failed", "FailureTarget"])
      if (is(other)) refuse(`set SuccessCriteriaMet=True and ${other}=true conditions`);
  } else if (spec.at("successPolicy").exists && is("Complete"))
    refuse("set Complete=True for Job with SuccessPolicy unless SuccessCriteriaMet=True");
}

/** A status may only move forward. */
function checkProgress({ spec, status, before, is, was, moved, refuse }: Change): void {
  for (const type of ["Failed", "Complete", "FailureTarget"])
    if (was(type) && !is(type)) refuse(`disable the terminal ${type}=True condition`);
  const isElastic = isIndexed(spec) && spec.at("completions").sameAs(spec.at("parallelism"));
  for (const key of isElastic ? ["failed"] : ["failed", "succeeded"]) {
    if (count(status, key) < count(before, key))
      status.at(key).invalid(`cannot decrease the ${key} counter`, count(status, key));
  }
  if (status.at("completionTime").exists && before.at("completionTime").exists)
    status.immutable(before, "completionTime");
  const mayRestart = spec.at("suspend").isTrue || (was("Suspended") && holds(status, "Suspended", "False"));
  if (before.at("startTime").exists && moved("startTime") && !mayRestart)
    status.at("startTime").missing("startTime cannot be removed for unsuspended job");
  if (!moved("SuccessCriteriaMet")) return;
  if (was("SuccessCriteriaMet")) refuse("disable the SuccessCriteriaMet=True condition");
  else if (was("Complete")) refuse("set SuccessCriteriaMet=True for Job already has Complete=true conditions");
}
