import type { Field } from "../../../fields/field";
import { addressesOf, familiesOf, hasHealthPort, isAlias, isBalanced, isHeadless, spelledOut } from "./shape";

const SETTLED = "may not change once set";

export function checkServiceUpdate(service: Field, stored: Field): void {
  const [spec, old] = [service.at("spec"), spelledOut(stored)];
  if (!isAlias(spec) && !isAlias(old)) checkAddressesStay(spec, spelledOut(service), old);
  const [balancerClass, health] = [spec.at("loadBalancerClass"), spec.at("healthCheckNodePort")];
  if (isBalanced(spec) && isBalanced(old) && !balancerClass.sameAs(old.at("loadBalancerClass")))
    balancerClass.invalid(SETTLED, balancerClass.value ?? null);
  const oldHealth = old.at("healthCheckNodePort");
  if (hasHealthPort(spec) && hasHealthPort(old) && oldHealth.exists && !health.sameAs(oldHealth))
    health.forbidden("field is immutable");
}

/** A second address or family may come and go, but none may be replaced. Faults are reported under `spec`. */
function checkAddressesStay(spec: Field, now: Field, old: Field): void {
  const replaced = (items: string[], before: string[]) =>
    before.flatMap((item, index) => (index < items.length && items[index] !== item ? index : []));
  const [addresses, families] = [addressesOf(now), familiesOf(now)];
  for (const index of replaced(addresses, addressesOf(old)))
    spec.as(`spec.clusterIPs[${index}]`).invalid(SETTLED, addresses);
  if (isHeadless(now) || isHeadless(old) || replaced(families, familiesOf(old)).length === 0) return;
  spec.as("spec.ipFamilies[0]").invalid(SETTLED, families.length === familiesOf(old).length ? families : addresses);
}
