import { subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { ipProblems, ipWarnings, readIp } from "./field-checks/addresses";

export const notAnIpProblems = (host: string) => (readIp(host) ? ["must be a DNS name, not an IP address"] : []);

/** An entry of `status.loadBalancer.ingress`, in a Service or an Ingress. Only a Service has a mode. */
export function checkBalancerPoint(point: Field, checkMode?: (point: Field) => void): void {
  point.at("ip").follows(ipProblems);
  checkMode?.(point);
  point.at("hostname").follows((host) => [...subdomainProblems(host), ...notAnIpProblems(host)]);
}

export function balancerWarnings(object: Field): string[] {
  return object.each("status.loadBalancer.ingress").flatMap((point) => ipWarnings(point.at("ip").as(point.path)));
}
