import { canonicalQuantity, compareQuantities, parseQuantity, type Quantity } from "@hookrig/manifests/internal";
import { Field } from "../../../fields/field";
import { amountOf, compareAmounts, thousandthsOf } from "../field-checks/amounts";
import {
  allowsOvercommit,
  checkContainerResourceName,
  checkResourceAmount,
  checkResourceName,
  isHugePages,
} from "../field-checks/resource-names";
import { checkClaimUses } from "./claim-checks";
import { isWindows } from "./containers";
import { totalsOf } from "./resource-totals";
import type { PodScope } from "./scope";

export const isCpuOrMemory = (name: string) => name === "cpu" || name === "memory";

export function checkContainerResources(resources: Field, scope: PodScope): void {
  if (resources.isEmpty) return;
  checkRequirements(sidesOf(resources), checkContainerResourceName, scope);
  checkClaimUses(resources.each("claims"), scope.spec);
}

/** That of a Pod or of a RuntimeClass, which the server checks as a container's limits. */
export function checkOverhead(overhead: Field, scope?: PodScope): void {
  if (overhead.isEmpty) return;
  const limits = overhead.as(`${overhead.path}.limits`);
  checkRequirements({ holder: overhead, limits, requests: Field.of({}) }, checkContainerResourceName, scope);
}

/** What a Pod asks for as a whole. */
export function checkPodResources(scope: PodScope): void {
  const { spec } = scope;
  const resources = spec.at("resources");
  if (!resources.exists) return;
  if (isWindows(spec)) {
    resources.forbidden("may not be set for a windows pod");
    return;
  }
  if (resources.at("claims").exists)
    resources.at("claims").forbidden("claims may not be set for Resources at pod-level");
  checkRequirements(sidesOf(resources), checkPodResourceName, scope);
  checkClaimUses(resources.each("claims"), spec);
  for (const side of ["requests", "limits"] as const) {
    for (const [name, total] of totalsOf(spec, side)) {
      const amount = resources.at(side).key(name);
      const quantity = amountOf(amount);
      if (quantity && (side === "requests" || isHugePages(name)) && compareQuantities(total, quantity) > 0)
        amount.invalid(`must be greater than or equal to aggregate container ${side} of ${canonicalQuantity(total)}`);
    }
  }
  for (const [index, container] of spec.each("containers").entries()) {
    const limits = container.at("resources.limits");
    for (const name of limits.keys) {
      const most = resources.at("limits").key(name);
      const limit = limits.key(name).as(`${resources.path}.containers[${index}][${name}].limits`);
      if (compareAmounts(limit, most) > 0) limit.invalid(`must be less than or equal to pod limits of ${most.text}`);
    }
  }
}

function checkPodResourceName(amount: Field, name: string): void {
  const faults = amount.errors.length;
  checkResourceName(amount, name);
  if (amount.errors.length === faults && !isCpuOrMemory(name) && !isHugePages(name))
    amount.unsupported(["cpu", "hugepages-", "memory"], name);
}

function sidesOf(holder: Field): Record<"holder" | "limits" | "requests", Field> {
  return { holder, limits: holder.at("limits"), requests: holder.at("requests") };
}

function checkRequirements(
  { holder, limits, requests }: ReturnType<typeof sidesOf>,
  checkName: (amount: Field, name: string) => void,
  scope: PodScope | undefined,
): void {
  for (const amounts of [limits, requests]) {
    for (const name of amounts.keys) {
      const amount = amounts.key(name);
      checkName(amount, name);
      checkResourceAmount(amount, name);
      if (amounts === requests) checkAgainstLimit(name, requests, limits);
      if (!isHugePages(name)) continue;
      if (scope) scope.apply("whole huge pages", () => checkWholePages(name, amount));
      else checkWholePages(name, amount);
    }
  }
  const names = [...limits.keys, ...requests.keys];
  if (names.some(isHugePages) && !names.some(isCpuOrMemory)) holder.forbidden("HugePages require cpu or memory");
}

function checkAgainstLimit(name: string, requests: Field, limits: Field): void {
  const [request, limit] = [requests.key(name), limits.key(name)];
  const mustEqual = !allowsOvercommit(name);
  const excess = compareAmounts(request, limit);
  if (mustEqual && !limit.exists) limits.missing("Limit must be set for non overcommitable resources");
  else if (mustEqual ? excess !== 0 : excess > 0)
    requests.invalid(
      `must be ${mustEqual ? "" : "less than or "}equal to ${name} limit of ${limit.text}`,
      request.text,
    );
}

function checkWholePages(name: string, amount: Field): void {
  const [page, quantity] = [parseQuantity(name.slice("hugepages-".length)), amountOf(amount)];
  if (!quantity) return;
  const pageSize = page ? thousandthsOf(page) : 0n;
  const isSound = pageSize > 0n && pageSize % 1000n === 0n;
  if (!isSound || bytesOf(quantity) % (pageSize / 1000n) !== 0n)
    amount.invalid(`${amount.text} is not positive integer multiple of ${name}`);
}

/** Rounded away from zero. */
function bytesOf(quantity: Quantity): bigint {
  const thousandths = thousandthsOf(quantity);
  return (thousandths + (thousandths < 0n ? -999n : 999n)) / 1000n;
}
