// Parts of a Node that nothing reads any more, but that the server still checks.
import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { requireAll, requireThat } from "../shared/field-checks/basic";
import { dataKeyProblems } from "../shared/field-checks/data-keys";
import { checkEmbeddedJson } from "../shared/field-checks/embedded-json";
import { checkTaints } from "../shared/field-checks/taints";

const TAINTS = "scheduler.alpha.kubernetes.io/taints";
const AVOIDED = "scheduler.alpha.kubernetes.io/preferAvoidPods";

export function checkNodeAnnotations(annotations: Field): void {
  const [taints, avoided] = [annotations.child(TAINTS), annotations.child(AVOIDED)];
  if (taints.exists) {
    const problem = checkEmbeddedJson(taints, taints.text, "[]core.Taint", checkTaints);
    if (problem) annotations.invalid(problem, TAINTS);
  }
  if (avoided.exists) {
    const problem = checkEmbeddedJson(avoided, avoided.text, "v1.AvoidPods", checkAvoidedPods);
    if (problem) annotations.at("AvoidPods").invalid(problem, AVOIDED);
  }
}

function checkAvoidedPods(avoided: Field): void {
  for (const entry of avoided.at("preferAvoidPods").as(avoided.path).each()) {
    const owner = entry.at("podSignature.podController");
    if (!owner.exists) entry.at("PodSignature").missing();
    else if (!owner.at("controller").isTrue)
      entry.at("PodSignature.PodController.Controller").invalid("must point to a controller", false);
  }
}

/** Only a fixture can have one. The status says which version of the ConfigMap is in use, and the spec must not. */
export function checkConfigSource(source: Field, part: "spec" | "status"): void {
  const configMap = source.at("configMap");
  if (!configMap.exists) {
    if (source.exists) source.invalid("exactly one reference subfield must be non-nil", { ConfigMap: null });
    return;
  }
  if (part === "status") requireAll(configMap, "uid", "resourceVersion");
  else
    for (const key of ["uid", "resourceVersion"])
      if (configMap.at(key).exists) configMap.at(key).forbidden(`${key} must not be set in spec`);
  requireThat(configMap.at("namespace"), dnsLabelProblems);
  requireThat(configMap.at("name"), subdomainProblems);
  requireThat(configMap.at("kubeletConfigKey"), dataKeyProblems);
}
