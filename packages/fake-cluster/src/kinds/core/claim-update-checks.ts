import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { checkBasicAmount, compareAmounts } from "../shared/field-checks/amounts";
import { isBuiltInResource } from "../shared/field-checks/resource-names";
import { innerDiff } from "../shared/inner-diff";
import { classAnnotationOf, keepVolumeMode } from "../shared/volume-claims";

const RESIZE_STATES = [
  "ControllerResizeInProgress",
  "ControllerResizeInfeasible",
  "NodeResizeInProgress",
  "NodeResizeInfeasible",
  "NodeResizePending",
];

export function checkClaimUpdate(claim: Field, old: Field): void {
  const [spec, before] = [claim.at("spec"), old.at("spec")];
  const isBound = old.at("status.phase").text === "Bound";
  const free = before.at("volumeName").exists ? [] : ["volumeName"];
  if (checkClassChange(claim, old)) free.push("storageClassName");
  if (isBound) free.push("volumeAttributesClassName");
  // What may change is first made the same on both sides.
  const [was, now] = [before.copy(), spec.copy()];
  for (const key of free) {
    if (key === "volumeName") was.set(key, now.at(key).value);
    else now.set(key, was.at(key).value);
  }
  if (isBound) now.at("resources.requests").set("storage", was.at("resources.requests.storage").value);
  if (!isSameSpec(now, was)) {
    const rule =
      "spec is immutable after creation except resources.requests and volumeAttributesClassName for bound claims";
    spec.forbidden(`${rule}\n${innerDiff(was, now, "core.PersistentVolumeClaimSpec")}`);
  }
  checkShrinking(spec.at("resources.requests.storage"), old);
  keepVolumeMode(spec, before);
  checkAttributesStay(spec.at("volumeAttributesClassName"), old);
}

function isSameSpec(spec: Field, old: Field): boolean {
  // A valid claim says the same in both fields, of which a fixture may have only one.
  const sourceOf = (one: Field) => one.at(one.at("dataSourceRef").exists ? "dataSourceRef" : "dataSource");
  return [...spec.keys, ...old.keys].every((key) => {
    if (!key.startsWith("dataSource")) return spec.at(key).sameAs(old.at(key));
    return (spec.at(key).exists ? spec.at(key) : sourceOf(spec)).sameAs(sourceOf(old));
  });
}

/** Whether the class may be set: that is once, and only to what the annotation says, which may then go. */
function checkClassChange(claim: Field, old: Field): boolean {
  const [name, annotation, before] = [
    claim.at("spec.storageClassName"),
    classAnnotationOf(claim),
    classAnnotationOf(old),
  ];
  const maySet = !old.at("spec.storageClassName").isSet && name.isSet && (!before.isSet || before.text === name.text);
  if (annotation.text !== before.text && !(maySet && !annotation.isSet))
    annotation.as("metadata.annotations.volume.beta.kubernetes.io/storage-class").invalid("field is immutable");
  return maySet;
}

/** A request may be taken back after a failed expansion, but not down to what the volume already has. */
function checkShrinking(size: Field, old: Field): void {
  const [asked, capacity] = [old.at("spec.resources.requests.storage"), old.at("status.capacity.storage")];
  const isSmaller = size.exists ? compareAmounts(size, asked) < 0 : asked.exists;
  if (isSmaller && compareAmounts(size, capacity.exists ? capacity : 0) <= 0)
    size.forbidden("field can not be less than status.capacity");
}

function checkAttributesStay(name: Field, old: Field): void {
  if (name.exists || name.sameAs(old.at("spec.volumeAttributesClassName"))) return;
  const current = old.at("status.currentVolumeAttributesClassName");
  if (current.isSet)
    name.forbidden(`update to ${name.isSet ? "empty string" : "nil"} is forbidden when ${current.path} is not nil`);
}

export function checkClaimStatus(status: Field): void {
  const [capacity, states, sizes] = [
    status.at("capacity"),
    status.at("allocatedResourceStatuses"),
    status.at("allocatedResources"),
  ];
  for (const name of capacity.keys) checkBasicAmount(capacity.key(name));
  for (const name of states.keys) {
    checkResourceKey(states, name);
    if (!RESIZE_STATES.includes(states.key(name).text)) states.unsupported(RESIZE_STATES, name);
  }
  for (const name of sizes.keys) if (checkResourceKey(sizes, name)) checkBasicAmount(sizes.key(name));
}

/** Whether it is sound. */
function checkResourceKey(map: Field, name: string): boolean {
  const problems = qualifiedNameProblems(name);
  const isForeign = isBuiltInResource(name) && name !== "storage";
  for (const problem of problems) map.invalid(problem, name);
  if (problems.length === 0 && isForeign) map.unsupported(["storage"], name);
  return problems.length === 0 && !isForeign;
}
