import type { Field } from "../../fields/field";
import { cidrProblems, cidrWarnings, familyOf } from "../shared/field-checks/addresses";
import { roundUpAmounts } from "../shared/field-checks/amounts";
import { textsOf } from "../shared/field-checks/basic";
import { checkResourceAmount } from "../shared/field-checks/resource-names";
import { checkTaints } from "../shared/field-checks/taints";
import { duplicateInside } from "../shared/inner-form";
import type { Strategy } from "../strategy";
import { checkConfigSource, checkNodeAnnotations } from "./node-legacy-checks";

// The server reports taints under metadata, where they once were.
const taintsOf = (node: Field) => node.at("spec.taints").as("metadata.taints");

function checkResources(status: Field): void {
  for (const key of ["capacity", "allocatable"])
    for (const [name, amount] of status.at(key).members()) checkResourceAmount(amount, name);
}

function checkPodRanges(list: Field): void {
  for (const range of list.each()) range.mustFollow(cidrProblems);
  const ranges = textsOf(list);
  if (ranges.length < 2) return;
  const malformed = ranges.find((range) => cidrProblems(range).length > 0);
  if (malformed !== undefined) {
    const message = `Internal error: invalid PodCIDRs. failed to check with dual stack with error:invalid CIDR[${ranges.indexOf(malformed)}]: <nil> (invalid CIDR address: ${malformed})`;
    list.report({ type: "InternalError", field: list.path, message });
  }
  if (malformed !== undefined || ranges.length > 2 || new Set(ranges.map(familyOf)).size < 2)
    list.invalid("may specify no more than one CIDR for each IP family");
}

/** Only an update looks at these. */
function checkAddressesDiffer(status: Field): void {
  const seen = new Set<string>();
  for (const address of status.each("addresses")) {
    const identity = `${address.at("type").text} ${address.at("address").text}`;
    if (seen.has(identity)) duplicateInside(address, "core.NodeAddress");
    seen.add(identity);
  }
}

function checkSpecUpdate(spec: Field, old: Field): void {
  for (const [key, name] of Object.entries({ podCIDRs: "podCIDR", providerID: "providerID" })) {
    if (!old.at(key).isEmpty && !spec.at(key).sameAs(old.at(key)))
      spec.at(key).forbidden(`node updates may not change ${name} except from "" to valid`);
  }
  checkConfigSource(spec.at("configSource"), "spec");
  if (!spec.at("externalID").sameAs(old.at("externalID"))) spec.at("externalID").forbidden("may not be updated");
}

export const node: Strategy = {
  keepsStatusOnCreate: true,
  readsMetadata: "annotations",
  defaults(draft) {
    const spec = draft.at("spec");
    const [range, first] = [spec.at("podCIDR").text, spec.each("podCIDRs")[0]?.text];
    if (range !== "" && range !== first) spec.set("podCIDRs", [range]);
    spec.fill({ podCIDR: first || undefined });
    roundUpAmounts(draft.at("status.capacity"));
    roundUpAmounts(draft.at("status.allocatable"));
    draft.at("status").fill({ allocatable: draft.at("status.capacity").value });
  },
  dropGated(draft, old) {
    if (!old?.at("spec.configSource").exists) draft.at("spec").set("configSource", undefined);
    if (!old?.at("status.config").exists) draft.at("status").set("config", undefined);
  },
  validate(object) {
    checkNodeAnnotations(object.at("metadata.annotations"));
    checkTaints(taintsOf(object));
    checkResources(object.at("status"));
    object
      .at("status.nodeInfo.swap.capacity")
      .as("metadata.nodeSwapStatus.capacity")
      .positive("must be greater than zero");
    checkPodRanges(object.at("spec.podCIDRs"));
  },
  validateUpdate(object, old) {
    checkAddressesDiffer(object.at("status"));
    checkSpecUpdate(object.at("spec"), old.at("spec"));
  },
  validateStatus(object) {
    const status = object.at("status");
    checkNodeAnnotations(object.at("metadata.annotations"));
    checkResources(status);
    checkAddressesDiffer(status);
    for (const key of ["assigned", "active", "lastKnownGood"]) checkConfigSource(status.at("config").at(key), "status");
  },
  warnings(object) {
    const spec = object.at("spec");
    const warnings = spec.at("configSource").exists ? ["spec.configSource: the feature is removed"] : [];
    if (spec.at("externalID").exists)
      warnings.push("spec.externalID: this field is deprecated, and is unused by Kubernetes");
    for (const range of spec.each("podCIDRs")) warnings.push(...cidrWarnings(range));
    return warnings;
  },
  fields: { "spec.unschedulable": (object) => String(object.at("spec.unschedulable").isTrue) },
};
