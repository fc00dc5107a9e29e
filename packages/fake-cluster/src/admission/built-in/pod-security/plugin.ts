import { deepEqual } from "@hookrig/manifests/internal";
import { invalidObject } from "../../../api/errors";
import { Field } from "../../../fields/field";
import { allContainersOf, nameOf } from "../../../kinds/shared/pod-spec/containers";
import { NAMESPACES } from "../../../registry/resource";
import { TEMPLATE_PATHS } from "../../plugin-concerns";
import { forbidden, newProblems, type Plugin, type Write } from "../plugin";
import { BASELINE } from "./baseline";
import { LEVELS, minorOf, type Standard, standardsOf, titleOf } from "./labels";
import { restrictedChecks } from "./restricted";
import { plural, type Violation } from "./violations";

/** As in a cluster with no admission configuration: nobody is exempt, and a Namespace with no label is privileged. */
export const podSecurity: Plugin = {
  validate(write) {
    const { endpoint, object, old, asked, server } = write;
    if (endpoint === NAMESPACES) return checkNamespace(write);
    const isPod = endpoint === "Pod" || endpoint === "Pod/ephemeralcontainers";
    const templatePath = TEMPLATE_PATHS[endpoint];
    if (isPod ? old && deepEqual(imagesOf(object), imagesOf(old)) : !templatePath) return;
    const { enforce, warn } = standardsOf(Field.of(server.store.get(NAMESPACES, "", asked.namespace) ?? {}));
    const refusals = isPod ? newProblems(write, (pod) => violationsOf(pod, enforce).map(inWords)) : [];
    if (refusals.length > 0) throw forbidden(write, `violates PodSecurity ${titleOf(enforce)}: ${refusals.join(", ")}`);
    const remarks = violationsOf(templatePath ? object.at(templatePath) : object, warn).map(inWords);
    if (remarks.length > 0)
      asked.request.warnings.push(`would violate PodSecurity ${titleOf(warn)}: ${remarks.join(", ")}`);
  },
};

const inWords = ([reason, detail]: Violation) => `${reason} (${detail})`;

/** A Pod that is there already is only looked at again when it is to run something new. */
function imagesOf(pod: Field): string[] {
  return allContainersOf(pod.at("spec")).map((container) => `${nameOf(container)} ${container.at("image").text}`);
}

function violationsOf(pod: Field, standard: Standard): Violation[] {
  if (standard.level === "privileged") return [];
  const subject = { spec: pod.at("spec"), annotations: pod.at("metadata.annotations"), minor: minorOf(standard) };
  const checks = standard.level === "baseline" ? Object.values(BASELINE) : restrictedChecks(subject.minor);
  return checks.map((check) => check(subject)).filter((violation) => violation !== undefined);
}

function checkNamespace({ object, old, asked, server }: Write): void {
  const [{ enforce }, before] = [standardsOf(object), old && standardsOf(old).enforce];
  if (object.errors.length > 0 && !deepEqual(object.errors, old?.errors))
    throw invalidObject(asked.request.resource, asked.name, object.errors);
  if (!before) return;
  if (enforce.version === before.version && LEVELS.indexOf(enforce.level) <= LEVELS.indexOf(before.level)) return;
  const pods = server.store.all("Pod", asked.name).map(Field.of);
  asked.request.warnings.push(...existingPodWarnings(pods, enforce, asked.name));
}

function existingPodWarnings(pods: Field[], standard: Standard, namespace: string): string[] {
  const byReasons = new Map<string, string[]>();
  for (const pod of pods) {
    const reasons = violationsOf(pod, standard)
      .map(([reason]) => reason)
      .join(", ");
    if (reasons !== "") byReasons.set(reasons, [...(byReasons.get(reasons) ?? []), pod.at("metadata.name").text]);
  }
  const lines = Array.from(byReasons, ([reasons, names]) => {
    const [first, ...others] = names.sort();
    return `${first}${others.length > 0 ? ` (and ${others.length} other ${plural("pod", others)})` : ""}: ${reasons}`;
  });
  const heading = `existing pods in namespace "${namespace}" violate the new PodSecurity enforce level ${titleOf(standard)}`;
  return lines.length > 0 ? [heading, ...lines.sort()] : [];
}
