import { posix } from "node:path";
import { subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { checkBasicAmount, compareAmounts, roundUpAmounts } from "./field-checks/amounts";
import { checkNodeSelector, hasBadNodeValue } from "./field-checks/selectors";
import { checkPersistentSources } from "./persistent-volume-sources";
import { defaultVolumeSources } from "./pod-spec/defaults";
import { checkAccessModes, checkVolumeMode } from "./volume-claims";

const INLINE = "in the context of inline volumes";

export const nodeTermsOf = (spec: Field) => spec.each("nodeAffinity.required.nodeSelectorTerms");

export function defaultVolumeSpec(spec: Field): void {
  roundUpAmounts(spec.at("capacity"));
  defaultVolumeSources(spec);
}

export function checkVolumeSpec(spec: Field, name: string, old?: Field): void {
  checkModes(spec);
  checkCapacity(spec.at("capacity"));
  const policy = spec.at("persistentVolumeReclaimPolicy");
  policy.oneOf("Delete", "Recycle", "Retain");
  const required = spec.at("nodeAffinity.required");
  if (spec.at("nodeAffinity").exists && required.required("must specify required node constraints"))
    checkNodeSelector(required, old !== undefined && hasBadNodeValue(nodeTermsOf(old)));
  checkPersistentSources(spec, name);
  const hostPath = spec.at("hostPath.path");
  if (policy.text === "Recycle" && hostPath.exists && posix.normalize(hostPath.text) === "/")
    policy.forbidden("may not be 'recycle' for a hostPath mount of '/'");
  spec.at("storageClassName").follows(subdomainProblems);
  checkVolumeMode(spec);
  const attributes = spec.at("volumeAttributesClassName");
  if (!attributes.isSet) return;
  if (attributes.required("an empty string is disallowed")) attributes.follows(subdomainProblems);
  spec.at("csi").required("has to be specified when using volumeAttributesClassName");
}

/** The spec that a VolumeAttachment holds for a volume that a Pod has inline. */
export function checkInlineVolumeSpec(spec: Field): void {
  const refuse = (key: string) => spec.at(key).forbidden(`may not be specified ${INLINE}`);
  if (spec.at("claimRef").exists) refuse("claimRef");
  if (!spec.at("capacity").isEmpty) refuse("capacity");
  spec.at("csi").required(`has to be specified ${INLINE}`);
  checkModes(spec);
  const [policy, mode] = [spec.at("persistentVolumeReclaimPolicy"), spec.at("volumeMode")];
  if (policy.exists && policy.text !== "Retain") policy.forbidden(`may only be Retain ${INLINE}`);
  if (spec.at("nodeAffinity").exists) refuse("nodeAffinity");
  checkPersistentSources(spec, "");
  if (spec.at("storageClassName").exists) refuse("storageClassName");
  if (mode.isSet && mode.text !== "Filesystem")
    mode.forbidden(`may not specify volumeMode other than Filesystem ${INLINE}`);
}

function checkModes(spec: Field): void {
  if (spec.at("accessModes").required()) checkAccessModes(spec.at("accessModes"));
}

function checkCapacity(capacity: Field): void {
  if (capacity.isEmpty) capacity.missing();
  if (capacity.keys.join() !== "storage") capacity.unsupported(["storage"], capacity.value ?? null);
  for (const name of capacity.keys) {
    checkBasicAmount(capacity.key(name));
    if (compareAmounts(capacity.key(name), 0) <= 0) capacity.key(name).invalid("must be greater than zero");
  }
}
