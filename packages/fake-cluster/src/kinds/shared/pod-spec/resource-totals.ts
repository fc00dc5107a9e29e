import { addQuantities, compareQuantities, type Quantity } from "@hookrig/manifests/internal";
import type { Field } from "../../../fields/field";
import { amountOf } from "../field-checks/amounts";
import { isSidecar } from "./containers";

type Totals = Map<string, Quantity>;

/** The most that a Pod's containers ask for at one time. A sidecar runs beside all that start after it. */
export function totalsOf(spec: Field, side: "requests" | "limits"): Totals {
  const plus = (totals: Totals, container: Field): Totals => {
    const sums = new Map(totals);
    const amounts = container.at("resources").at(side);
    for (const name of amounts.keys) {
      const [sum, amount] = [sums.get(name), amountOf(amounts.key(name))];
      if (amount) sums.set(name, sum ? addQuantities(sum, amount) : amount);
    }
    return sums;
  };
  const initContainers = spec.each("initContainers");
  const most = [...spec.each("containers"), ...initContainers.filter(isSidecar)].reduce(plus, new Map());
  let sidecars: Totals = new Map();
  for (const container of initContainers) {
    const running = plus(sidecars, container);
    if (isSidecar(container)) sidecars = running;
    for (const [name, amount] of running) {
      const before = most.get(name);
      if (!before || compareQuantities(amount, before) > 0) most.set(name, amount);
    }
  }
  return most;
}
