import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { compareAmounts, isFractional, roundUpAmounts } from "./field-checks/amounts";
import { fails, requireAll, textsOf } from "./field-checks/basic";
import { oneOfIfSet } from "./field-checks/pointers";
import { checkSelector } from "./field-checks/selectors";

const SHARED_MODES = ["ReadOnlyMany", "ReadWriteMany", "ReadWriteOnce"];
const DATA_SOURCES = ["dataSource", "dataSourceRef"];

export function checkAccessModes(modes: Field): void {
  for (const mode of modes.each()) mode.as(modes.path).mustBeOneOf(...SHARED_MODES, "ReadWriteOncePod");
  const given = textsOf(modes);
  if (given.includes("ReadWriteOncePod") && given.some((mode) => SHARED_MODES.includes(mode)))
    modes.forbidden("may not use ReadWriteOncePod with other access modes");
}

export const checkVolumeMode = (spec: Field) => oneOfIfSet(spec.at("volumeMode"), "Block", "Filesystem");

// The server reports it without its parent.
export const keepVolumeMode = (spec: Field, old: Field) => spec.as("").immutable(old, "volumeMode");

export function defaultClaimSpec(spec: Field): void {
  spec.fillUnset({ volumeMode: "Filesystem" });
  roundUpAmounts(spec.at("resources.limits"));
  roundUpAmounts(spec.at("resources.requests"));
}

/** A source in another namespace is behind a gate that is off. */
export function dropGatedClaimFields(spec: Field, old?: Field): void {
  if (spec.at("dataSourceRef.namespace").exists && !old?.at("dataSourceRef").exists)
    spec.set("dataSourceRef", undefined);
}

/** With `old`, the values of a selector that was unsound are spared, and so is the group of a source that had one. */
export function checkClaimSpec(spec: Field, old?: Field): void {
  spec.at("accessModes").required("at least 1 access mode is required");
  checkSelector(spec.at("selector"), old !== undefined && fails(old.at("selector"), checkSelector));
  checkAccessModes(spec.at("accessModes"));
  const size = spec.at("resources.requests.storage").as(`${spec.path}.resources[storage]`);
  if (size.required() && compareAmounts(size, 0) <= 0) size.invalid("must be greater than zero");
  spec.at("storageClassName").follows(subdomainProblems);
  checkVolumeMode(spec);
  const hadGroup = DATA_SOURCES.some((key) => old?.at(key).at("apiGroup").value !== undefined);
  for (const key of DATA_SOURCES) checkDataSource(spec.at(key), hadGroup);
  checkSourcesAgree(spec);
  spec.at("volumeAttributesClassName").follows(subdomainProblems);
}

function checkDataSource(source: Field, takesAnyGroup: boolean): void {
  if (!source.exists) return;
  requireAll(source, "name", "kind");
  const [group, kind] = [source.at("apiGroup"), source.at("kind").text];
  if (!group.exists && kind !== "PersistentVolumeClaim")
    source.invalid("must be 'PersistentVolumeClaim' when referencing the default apiGroup", kind);
  if (!takesAnyGroup) group.follows(subdomainProblems);
  source.at("namespace").follows(dnsLabelProblems);
}

function checkSourcesAgree(spec: Field): void {
  const [source, reference] = [spec.at("dataSource"), spec.at("dataSourceRef")];
  if (!source.exists || !reference.exists) return;
  if (reference.at("namespace").exists)
    spec.invalid("may not be specified when dataSourceRef.namespace is specified", {});
  else if (!["apiGroup", "kind", "name"].every((key) => source.at(key).sameAs(reference.at(key))))
    spec.invalid("must match dataSourceRef", {});
}

export function claimSpecWarnings(spec: Field): string[] {
  return [spec.at("resources.requests"), spec.at("resources.limits")]
    .map((amounts) => amounts.key("storage"))
    .filter(isFractional)
    .map(({ path, text }) => `${path}: fractional byte value "${text}" is invalid, must be an integer`);
}

/** Where a claim or a volume named its class before there was a field for it. */
export const classAnnotationOf = (object: Field) =>
  object.at("metadata.annotations").key("volume.beta.kubernetes.io/storage-class");

export function classAnnotationWarnings(object: Field): string[] {
  const { isSet, path } = classAnnotationOf(object);
  return isSet ? [`${path}: deprecated since v1.8; use "storageClassName" attribute instead`] : [];
}
