import { labelValueProblems } from "@hookrig/kube-client/internal";
import { Field } from "../../fields/field";
import { selects } from "../shared/field-checks/selectors";
import { invalidInside } from "../shared/inner-form";
import { isWellFormed } from "../shared/workloads";

// Unless it is told not to, the server labels a Job's Pods with its name and uid, and selects them by the uid.

const PREFIX = "batch.kubernetes.io/";

function generatedLabels(job: Field, prefixes: string[]): Record<string, string> {
  const [name, uid] = [job.at("metadata.name").text, job.at("metadata.uid").text];
  return Object.fromEntries(
    prefixes.flatMap((prefix) => [
      [`${prefix}controller-uid`, uid],
      [`${prefix}job-name`, name],
    ]),
  );
}

/** `sent` is the Job before its defaults, if that is known. */
export function selectOwnPods(draft: Field, sent?: Field): void {
  if (draft.at("spec.manualSelector").isTrue) return;
  const labels = draft.ensure("spec.template.metadata.labels");
  // A Job without labels has its template's very map. If that was none, it gets it only once it has passed its checks.
  const borrows = labels.sameAs(draft.at("metadata.labels")) && (sent?.at("metadata.labels").isEmpty ?? true);
  const sharesLabels = borrows && (!labels.isEmpty || labelValueProblems(draft.at("metadata.name").text).length === 0);
  labels.fillUnset(generatedLabels(draft, [PREFIX, ""]));
  draft.ensure("spec.selector.matchLabels").fillUnset({ [`${PREFIX}controller-uid`]: draft.at("metadata.uid").text });
  if (sharesLabels) draft.at("metadata").set("labels", labels.value);
}

export function checkGeneratedSelector(job: Field, old: Field | undefined): void {
  const [selector, labels] = [job.at("spec.selector"), job.at("spec.template.metadata.labels")];
  if (job.at("spec.manualSelector").isTrue || !selector.exists) return;
  // A Job from before the prefix need not gain it.
  const had = (key: string) => !old || old.at("spec.template.metadata.labels").key(PREFIX + key).isSet;
  const expected = generatedLabels(job, had("job-name") && had("controller-uid") ? ["", PREFIX] : [""]);
  for (const [key, value] of Object.entries(expected)) {
    const label = labels.key(key);
    if (!label.isSet) label.missing(`must be '${value}'`);
    else if (label.text !== value) label.invalid(`must be '${value}'`, labels.value);
  }
  if (isWellFormed(selector) && !selects(selector, Field.of(expected)))
    invalidInside(selector, "meta.v1.LabelSelector", "`selector` not auto-generated");
}
