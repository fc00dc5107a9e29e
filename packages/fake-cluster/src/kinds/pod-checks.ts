import { dnsLabelProblems, qualifiedNameProblems, subdomainProblems } from "@hookrig/core/internal";
import { annotationErrors } from "../api/validate-metadata";
import { checkLabels, requireAll } from "./checks";
import { checkContainer } from "./container-checks";
import type { Field } from "./field";
import { containersOf } from "./pod-defaults";

export const TAINT_EFFECTS = ["NoSchedule", "PreferNoSchedule", "NoExecute"];

/** `claims` names the volumes that a StatefulSet adds to its Pods. */
export function checkPodSpec(spec: Field, claims: string[] = []): void {
  const volumes = new Set();
  for (const volume of spec.each("volumes")) checkVolume(volume, volumes);
  for (const claim of claims) volumes.add(claim);
  spec.at("containers").required();
  const names = new Set();
  for (const container of containersOf(spec)) {
    checkContainer(container, volumes);
    container.at("name").unique(names);
  }
  spec.at("restartPolicy").oneOf("Always", "OnFailure", "Never");
  spec.at("dnsPolicy").oneOf("ClusterFirstWithHostNet", "ClusterFirst", "Default", "None");
  if (spec.at("dnsPolicy").text === "None")
    spec.at("dnsConfig").required("must provide `dnsConfig` when `dnsPolicy` is None");
  checkLabels(spec.at("nodeSelector"));
  for (const key of ["serviceAccountName", "nodeName", "priorityClassName"]) spec.at(key).follows(subdomainProblems);
  for (const key of ["hostname", "subdomain"]) spec.at(key).follows(dnsLabelProblems);
  spec.at("activeDeadlineSeconds").between(1, 2147483647);
  for (const toleration of spec.each("tolerations")) checkToleration(toleration);
}

export function checkPodTemplate(template: Field, claims?: string[]): void {
  checkLabels(template.at("metadata.labels").as(`${template.path}.labels`));
  const annotations = template.at("metadata.annotations").value as Record<string, string> | undefined;
  template.errors.push(...annotationErrors(`${template.path}.annotations`, annotations));
  checkPodSpec(template.at("spec"), claims);
  const ephemeral = template.at("spec.ephemeralContainers");
  if (!ephemeral.isEmpty) ephemeral.forbidden("ephemeral containers not allowed in pod template");
}

function checkVolume(volume: Field, names: Set<unknown>): void {
  const name = volume.at("name");
  if (name.required()) name.follows(dnsLabelProblems);
  name.unique(names);
  for (const extra of volume.keys.filter((key) => key !== "name").slice(1)) {
    volume.at(extra).forbidden("may not specify more than 1 volume type");
  }
  requireAll(volume.at("secret"), "secretName");
  requireAll(volume.at("configMap"), "name");
  requireAll(volume.at("hostPath"), "path");
  requireAll(volume.at("persistentVolumeClaim"), "claimName");
}

function checkToleration(toleration: Field): void {
  const [key, operator, effect] = [toleration.at("key"), toleration.at("operator"), toleration.at("effect")];
  key.follows(qualifiedNameProblems);
  if (!key.exists && operator.text !== "Exists") {
    operator.invalid('operator must be Exists when `key` is empty, which means "match all values and all keys"');
  }
  if (toleration.at("tolerationSeconds").exists && effect.text !== "NoExecute") {
    effect.invalid("effect must be 'NoExecute' when `tolerationSeconds` is set");
  }
  if (operator.text === "Exists" && toleration.at("value").exists)
    operator.invalid("value must be empty when `operator` is 'Exists'");
  operator.oneOf("Equal", "Exists");
  effect.oneOf(...TAINT_EFFECTS);
}
