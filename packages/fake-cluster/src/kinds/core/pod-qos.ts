import { addQuantities, compareQuantities, type Quantity } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import { amountOf } from "../shared/field-checks/amounts";
import { containersOf } from "../shared/pod-spec/containers";

/** The Pod's own resources decide, if it has that field at all. An amount of zero counts as none. */
export function qosClassOf(spec: Field): string {
  const holders = spec.at("resources").exists ? [spec] : containersOf(spec);
  const amountsOf = (side: string, name: string) =>
    holders
      .map((holder) => amountOf(holder.at("resources").at(side).key(name)))
      .filter((amount): amount is Quantity => amount !== undefined && amount.digits > 0n);
  const sides = ["cpu", "memory"].map((name) => ({
    requests: amountsOf("requests", name),
    limits: amountsOf("limits", name),
  }));
  if (sides.every(({ requests, limits }) => requests.length + limits.length === 0)) return "BestEffort";
  const isPinned = sides.every(
    ({ requests, limits }) =>
      limits.length === holders.length &&
      requests.length > 0 &&
      compareQuantities(requests.reduce(addQuantities), limits.reduce(addQuantities)) === 0,
  );
  return isPinned ? "Guaranteed" : "Burstable";
}
