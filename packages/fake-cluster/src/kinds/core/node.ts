import { cidrProblems } from "../shared/field-checks/addresses";
import { checkAmount, roundUpAmounts } from "../shared/field-checks/amounts";
import { checkTaints } from "../shared/field-checks/taints";
import type { Strategy } from "../strategy";

export const node: Strategy = {
  keepsStatusOnCreate: true,
  defaults(draft) {
    const spec = draft.at("spec");
    const [range, first] = [spec.at("podCIDR").text, spec.each("podCIDRs")[0]?.text];
    if (range !== "" && range !== first) spec.set("podCIDRs", [range]);
    spec.fill({ podCIDR: first });
    roundUpAmounts(draft.at("status.capacity"));
    roundUpAmounts(draft.at("status.allocatable"));
    draft.at("status").fill({ allocatable: draft.at("status.capacity").value });
  },
  validate(object) {
    checkTaints(object.at("spec.taints").as("metadata.taints"));
    for (const range of object.each("spec.podCIDRs")) range.follows(cidrProblems);
  },
  validateUpdate(object, old) {
    for (const [key, name] of [
      ["podCIDRs", "podCIDR"],
      ["providerID", "providerID"],
    ]) {
      const [now, before] = [object.at(`spec.${key}`), old.at(`spec.${key}`)];
      if (!before.isEmpty && !now.sameAs(before))
        now.forbidden(`node updates may not change ${name} except from "" to valid`);
    }
  },
  validateStatus(object) {
    for (const key of ["capacity", "allocatable"])
      for (const [, amount] of object.at("status").at(key).members()) checkAmount(amount);
  },
  fields: { "spec.unschedulable": (object) => String(object.at("spec.unschedulable").isTrue) },
};
