import type { Quantity } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import { amountOf } from "../../kinds/shared/field-checks/amounts";
import { totalsOf } from "../../kinds/shared/pod-spec/resource-totals";

/** By the name of the resource. */
export type Amounts = Map<string, Quantity>;

export function amountsIn(list: Field): Amounts {
  const amounts: Amounts = new Map();
  for (const name of list.keys) {
    const amount = amountOf(list.key(name));
    if (amount) amounts.set(name, amount);
  }
  return amounts;
}

/** What a Pod says of itself as a whole counts instead of the sum of its containers. */
export function podAmounts(spec: Field, side: "requests" | "limits"): Amounts {
  return new Map([...totalsOf(spec, side), ...amountsIn(spec.at("resources").at(side))]);
}
