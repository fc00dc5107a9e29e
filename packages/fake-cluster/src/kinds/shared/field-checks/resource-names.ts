import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { checkAmount, isFractional } from "./amounts";

const COUNTED =
  /^(pods|resourcequotas|replicationcontrollers|secrets|configmaps|persistentvolumeclaims|services(\.(nodeports|loadbalancers))?)$/;
const MEASURED = /^((requests|limits)\.)?(cpu|memory|ephemeral-storage)$|^requests\.storage$|^(requests\.)?hugepages-/;
const OF_CONTAINERS = /^(cpu|memory|ephemeral-storage)$|^hugepages-/;

export const isHugePages = (name: string) => name.startsWith("hugepages-");
export const isQuotaResource = (name: string) => MEASURED.test(name) || COUNTED.test(name);
export const isBuiltInResource = (name: string) => !name.includes("/") || name.includes("kubernetes.io/");
export const allowsOvercommit = (name: string) => isBuiltInResource(name) && !isHugePages(name);

/** Such a resource must also be fit for a quota, which puts `requests.` before it. */
export function isExtendedResource(name: string): boolean {
  return (
    !isBuiltInResource(name) && !name.startsWith("requests.") && qualifiedNameProblems(`requests.${name}`).length === 0
  );
}

/** `at` is where a fault of the name is reported. */
export function checkResourceName(at: Field, name: string): void {
  const problems = qualifiedNameProblems(name);
  for (const problem of problems) at.invalid(problem, name);
  if (problems.length === 0 && !name.includes("/") && name !== "storage" && !isQuotaResource(name))
    at.invalid("must be a standard resource type or fully qualified", name);
}

export function checkContainerResourceName(at: Field, name: string): void {
  if (name === "cpu" || name === "memory") return;
  checkResourceName(at, name);
  if (!name.includes("/")) {
    if (!OF_CONTAINERS.test(name)) at.invalid("must be a standard resource for containers", name);
  } else if (!isBuiltInResource(name) && !isExtendedResource(name))
    at.invalid("doesn't follow extended resource name standard", name);
}

export function checkResourceAmount(amount: Field, name: string): void {
  checkAmount(amount);
  if ((COUNTED.test(name) || isExtendedResource(name)) && isFractional(amount)) amount.invalid("must be an integer");
}
