import { subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { compareAmounts } from "./field-checks/amounts";
import { requireAll } from "./field-checks/basic";
import { checkSelector } from "./field-checks/selectors";

export function checkModes(spec: Field, detail?: string): void {
  const modes = spec.at("accessModes");
  modes.required(detail);
  for (const mode of modes.each())
    mode.as(modes.path).oneOf("ReadOnlyMany", "ReadWriteMany", "ReadWriteOnce", "ReadWriteOncePod");
  spec.at("volumeMode").oneOf("Block", "Filesystem");
}

// The server reports it without its parent.
export const keepVolumeMode = (spec: Field, old: Field) => spec.as("").immutable(old, "volumeMode");

export function checkClaimSpec(spec: Field): void {
  checkModes(spec, "at least 1 access mode is required");
  checkSelector(spec.at("selector"));
  const size = spec.at("resources.requests.storage").as(`${spec.path}.resources[storage]`);
  if (size.required() && compareAmounts(size, 0) <= 0) size.invalid("must be greater than zero");
  spec.at("storageClassName").follows(subdomainProblems);
  for (const key of ["dataSource", "dataSourceRef"]) requireAll(spec.at(key), "name", "kind");
}
