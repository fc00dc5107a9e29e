import { addQuantities, type Quantity } from "@hookrig/manifests/internal";
import type { Field } from "../../../fields/field";
import { storageClassOf } from "../../../kinds/shared/default-class";
import { compareAmounts } from "../../../kinds/shared/field-checks/amounts";
import { isExtendedResource, isHugePages } from "../../../kinds/shared/field-checks/resource-names";
import { qualified, type Resource } from "../../../registry/resource";
import { type Amounts, amountsIn, podAmounts } from "../amounts";

/** What a kind uses up beside its `count/…`. */
interface Meter {
  /** The names in a quota that concern it. */
  names: RegExp;
  usage(object: Field): Amounts;
}

const COMPUTE = /^(cpu|memory|ephemeral-storage)$/;
const MOST_DEVICES = 32;

export const count = (n: number): Quantity => ({ digits: BigInt(n), exponent: 0, format: "DecimalSI", isWide: false });
const counts = (entries: Record<string, number>): Amounts =>
  new Map(Object.entries(entries).map(([name, n]) => [name, count(n)]));

export function computeUsage(requests: Amounts, limits: Amounts): Amounts {
  const usage: Amounts = new Map();
  for (const [name, amount] of requests) {
    const isStandard = COMPUTE.test(name) || isHugePages(name);
    if (isStandard) usage.set(name, amount);
    if (isStandard || isExtendedResource(name)) usage.set(`requests.${name}`, amount);
  }
  for (const [name, amount] of limits) if (COMPUTE.test(name)) usage.set(`limits.${name}`, amount);
  return usage;
}

export function sum(a: Amounts, b: Amounts): Amounts {
  const total = new Map(a);
  for (const [name, amount] of b) total.set(name, addQuantities(total.get(name) ?? count(0), amount));
  return total;
}

export function negated(amounts: Amounts): Amounts {
  return new Map(Array.from(amounts, ([name, amount]) => [name, { ...amount, digits: -amount.digits }]));
}

function podUsage(pod: Field): Amounts {
  if (["Succeeded", "Failed"].includes(pod.at("status.phase").text)) return new Map();
  const [spec, overhead] = [pod.at("spec"), amountsIn(pod.at("spec.overhead"))];
  const limits = podAmounts(spec, "limits");
  const onLimits = new Map([...overhead].filter(([name]) => limits.get(name)?.digits));
  return computeUsage(sum(podAmounts(spec, "requests"), overhead), sum(limits, onLimits)).set("pods", count(1));
}

function serviceUsage(service: Field): Amounts {
  const { text: type } = service.at("spec.type");
  const takesAll = service.at("spec.allocateLoadBalancerNodePorts").value !== false;
  const ports = service.each("spec.ports").filter((port) => takesAll || port.at("nodePort").number);
  return counts({
    services: 1,
    "services.loadbalancers": type === "LoadBalancer" ? 1 : 0,
    "services.nodeports": type === "LoadBalancer" || type === "NodePort" ? ports.length : 0,
  });
}

function claimUsage(claim: Field): Amounts {
  const [asked, allocated] = [claim.at("spec.resources.requests"), claim.at("status.allocatedResources")];
  const size = amountsIn(compareAmounts(allocated.at("storage"), asked.at("storage")) > 0 ? allocated : asked);
  const usage = counts({ persistentvolumeclaims: 1 });
  for (const [name, amount] of size) if (name === "storage") usage.set("requests.storage", amount);
  const className = storageClassOf(claim);
  for (const [name, amount] of className ? [...usage] : [])
    usage.set(`${className}.storageclass.storage.k8s.io/${name}`, amount);
  return usage;
}

/** Of several alternatives in one class, the largest counts. */
function deviceUsage(claim: Field): Amounts {
  const ofRequest = (request: Field) => {
    const most: Record<string, number> = {};
    for (const choice of [request.at("exactly"), ...request.each("firstAvailable")].filter(({ exists }) => exists)) {
      const name = `${choice.at("deviceClassName").text}.deviceclass.resource.k8s.io/devices`;
      const wanted = choice.at("allocationMode").text === "All" ? MOST_DEVICES : (choice.at("count").number ?? 1);
      most[name] = Math.max(most[name] ?? 0, wanted);
    }
    return counts(most);
  };
  return claim.each("spec.devices.requests").map(ofRequest).reduce(sum, new Map());
}

const counted = (name: string): Meter => ({ names: new RegExp(`^${name}$`), usage: () => counts({ [name]: 1 }) });

const METERS: Record<string, Meter> = {
  Pod: {
    names:
      /^(pods|((requests|limits)\.)?(cpu|memory|ephemeral-storage)|(requests\.)?hugepages-.*|requests\.(?!.*kubernetes\.io\/).*\/.*)$/,
    usage: podUsage,
  },
  Service: { names: /^services(\.loadbalancers|\.nodeports)?$/, usage: serviceUsage },
  PersistentVolumeClaim: {
    names: /(^|\.storageclass\.storage\.k8s\.io\/)(persistentvolumeclaims|requests\.storage)$/,
    usage: claimUsage,
  },
  "ResourceClaim.resource.k8s.io": { names: /\.deviceclass\.resource\.k8s\.io\/devices$/, usage: deviceUsage },
  ConfigMap: counted("configmaps"),
  Secret: counted("secrets"),
  ReplicationController: counted("replicationcontrollers"),
  ResourceQuota: counted("resourcequotas"),
};

const countName = ({ plural, group }: Resource) => `count/${qualified(plural, group)}`;

export function isMeasuredBy(resource: Resource, name: string): boolean {
  return name === countName(resource) || (METERS[resource.table]?.names.test(name) ?? false);
}

export function usageOf(resource: Resource, object: Field): Amounts {
  return new Map(METERS[resource.table]?.usage(object)).set(countName(resource), count(1));
}
