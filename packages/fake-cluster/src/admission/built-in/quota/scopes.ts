import type { Field } from "../../../fields/field";
import { qosClassOf } from "../../../kinds/core/pod-qos";
import { podTermsOf } from "../../../kinds/shared/pod-spec/affinity-checks";

const CLAIM_CLASSES = [
  "spec.volumeAttributesClassName",
  "status.currentVolumeAttributesClassName",
  "status.modifyVolumeStatus.targetVolumeAttributesClassName",
];

export const hasDeadline = (pod: Field) => pod.at("spec.activeDeadlineSeconds").isSet;

/** A quota with scopes only counts what lies in all of them, and only Pods and claims lie in any. */
export function isInScopes(quota: Field, table: string, object: Field): boolean {
  return [...quota.each("spec.scopes"), ...quota.each("spec.scopeSelector.matchExpressions")].every((scope) => {
    const name = scope.text || scope.at("scopeName").text;
    if (table === "Pod") return holdsPod(name, scope, object);
    if (table !== "PersistentVolumeClaim" || name !== "VolumeAttributesClass") return false;
    const classes = CLAIM_CLASSES.map((path) => object.at(path).text).filter(Boolean);
    return (classes.length > 0 ? classes : [""]).some((text) => selects(scope, text));
  });
}

function holdsPod(name: string, scope: Field, pod: Field): boolean {
  const spec = pod.at("spec");
  if (name === "PriorityClass") return selects(scope, spec.at("priorityClassName").text);
  if (name === "Terminating" || name === "NotTerminating") return hasDeadline(pod) === (name === "Terminating");
  if (name === "BestEffort" || name === "NotBestEffort")
    return (qosClassOf(spec) === "BestEffort") === (name === "BestEffort");
  const reachesOut = (term: Field) => !term.at("namespaces").isEmpty || term.at("namespaceSelector").isSet;
  return name === "CrossNamespacePodAffinity" && podTermsOf(spec).some(reachesOut);
}

function selects(scope: Field, className: string): boolean {
  const operator = scope.at("operator").text || "Exists";
  const isListed = scope.each("values").some(({ text }) => text === className);
  const holds = className !== "" && (isListed || operator.includes("Exist"));
  return holds === (operator === "In" || operator === "Exists");
}
