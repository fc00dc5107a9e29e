import { qualifiedNameProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { familyOf, ipProblems, ipWarnings } from "../shared/field-checks/addresses";
import { checkDistinct } from "../shared/field-checks/basic";
import { followsIfSet } from "../shared/field-checks/pointers";
import { dropFeature } from "../shared/gates";
import { checkAnnotationChanges, checkPodAnnotations } from "../shared/pod-spec/annotation-checks";
import { isSidecar, isWindows, nameOf } from "../shared/pod-spec/containers";
import { NOT_ON_WINDOWS } from "../shared/pod-spec/os-checks";
import { checkUnixId } from "../shared/pod-spec/security-checks";

const LISTS = ["containerStatuses", "initContainerStatuses", "ephemeralContainerStatuses"];

export const containerStatusesOf = (status: Field) => LISTS.flatMap((list) => status.each(list));

export function dropGatedStatusFields(draft: Field, old: Field | undefined): void {
  dropFeature(draft, old, "status.extendedResourceClaimStatus");
  dropFeature(draft, old, ...LISTS.map((list) => `status.${list}.*.allocatedResourcesStatus`));
}

/** An older client knows nothing of these fields, so to leave one out is not to clear it. */
export function keepServerStatus(draft: Field, old: Field): void {
  const status = draft.ensure("status");
  for (const key of ["qosClass", "observedGeneration"]) status.fill({ [key]: old.at("status").at(key).value });
  const unmatched = old.each("status.conditions");
  for (const condition of status.each("conditions")) {
    const index = unmatched.findIndex((before) => before.at("type").sameAs(condition.at("type")));
    if (index >= 0)
      condition.fill({ observedGeneration: unmatched.splice(index, 1)[0]?.at("observedGeneration").value });
  }
}

export function checkPodStatus(pod: Field, oldPod: Field): void {
  const [status, old] = [pod.at("status"), oldPod.at("status")];
  const [annotations, oldAnnotations] = [pod.at("metadata.annotations"), oldPod.at("metadata.annotations")];
  checkAnnotationChanges(annotations, oldAnnotations);
  checkPodAnnotations(annotations, pod.at("spec"), oldAnnotations);
  for (const condition of status.each("conditions")) {
    checkGeneration(condition);
    condition.at("type").as(`${condition.path}.Type`).mustFollow(qualifiedNameProblems);
  }
  const nominee = status.at("nominatedNodeName");
  if (!nominee.sameAs(old.at("nominatedNodeName"))) nominee.follows(subdomainProblems);
  checkGeneration(status);
  // A fixture may lack the class that every real Pod has.
  if (old.at("qosClass").exists) status.immutable(old, "qosClass");
  for (const list of LISTS) checkEndsAreFinal(list, status, oldPod);
  checkClaimStatuses(pod);
  checkAddresses(status.at("podIPs"));
  const firstHost = status.each("hostIPs")[0]?.at("ip");
  if (firstHost && !firstHost.sameAs(status.at("hostIP"))) firstHost.invalid("must be equal to `hostIP`");
  checkAddresses(status.at("hostIPs"));
  for (const container of containerStatusesOf(status)) checkUser(container.at("user.linux"), pod.at("spec"));
}

export function podStatusWarnings(pod: Field): string[] {
  return [...pod.all("status.podIPs.*.ip"), ...pod.all("status.hostIPs.*.ip")].flatMap(ipWarnings);
}

function checkGeneration(holder: Field): void {
  const generation = holder.at("observedGeneration");
  if ((generation.number ?? 0) < 0) generation.invalid("must be a non-negative integer");
}

/** A container that has ended stays so, unless it is one that gets restarted. */
function checkEndsAreFinal(list: string, status: Field, oldPod: Field): void {
  const policy = list === "ephemeralContainerStatuses" ? "Never" : oldPod.at("spec.restartPolicy").text;
  if (policy === "Always") return;
  const sidecars = list === "initContainerStatuses" ? oldPod.each("spec.initContainers").filter(isSidecar) : [];
  for (const before of oldPod.at("status").each(list)) {
    const end = before.at("state.terminated");
    if (!end.exists || (policy === "OnFailure" && end.at("exitCode").number)) continue;
    if (sidecars.map(nameOf).includes(nameOf(before))) continue;
    for (const now of status.each(list)) {
      if (nameOf(now) === nameOf(before) && !now.at("state.terminated").exists)
        now.as(`${before.path}.state`).forbidden("may not be transitioned to non-terminated state");
    }
  }
}

function checkClaimStatuses(pod: Field): void {
  const claims = pod.each("spec.resourceClaims").map(nameOf);
  const seen = new Set<string>();
  for (const claim of pod.each("status.resourceClaimStatuses")) {
    const name = claim.at("name");
    if (!claims.includes(name.text)) name.invalid("must match the name of an entry in `spec.resourceClaims`");
    checkDistinct(name, seen);
    followsIfSet(claim.at("resourceClaimName").as(name.path), subdomainProblems);
  }
}

function checkAddresses(list: Field): void {
  const addresses = list.each().map((item) => item.at("ip").as(item.path));
  for (const address of addresses) address.mustFollow(ipProblems);
  if (addresses.length < 2) return;
  const unread = addresses.find(({ text }) => !familyOf(text));
  if (unread) {
    const cause = `invalid IP[${addresses.indexOf(unread)}]: ${unread.text}`;
    const message = `Internal error: failed to check for dual stack with error:${cause}`;
    list.report({ type: "InternalError", field: list.path, message });
  }
  if (unread || new Set(addresses.map(({ text }) => familyOf(text))).size < addresses.length)
    list.invalid(
      "may specify no more than one IP for each IP family",
      addresses.map(({ text }) => ({ IP: text })),
    );
}

function checkUser(user: Field, spec: Field): void {
  if (!user.exists) return;
  if (isWindows(spec)) user.forbidden(NOT_ON_WINDOWS);
  else for (const id of [user.at("uid"), user.at("gid"), ...user.each("supplementalGroups")]) checkUnixId(id);
}
