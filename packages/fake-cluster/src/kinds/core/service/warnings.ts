import type { Field } from "../../../fields/field";
import { cidrWarnings, ipWarnings } from "../../shared/field-checks/addresses";
import { TOPOLOGY_HINTS, TOPOLOGY_MODE } from "./checks";
import { isAlias, isHeadless } from "./shape";

export function serviceWarnings(service: Field): string[] {
  const spec = service.at("spec");
  const [balancerIp, externalIps] = [spec.at("loadBalancerIP"), spec.each("externalIPs")];
  const when = (holds: boolean, warning: string) => (holds ? [warning] : []);
  const headless = (isUsed: boolean, key: string) =>
    when(isUsed && isHeadless(spec), `spec.${key} is ignored for headless services`);
  return [
    ...when(
      service.at("metadata.annotations").key(TOPOLOGY_HINTS).isSet,
      `annotation ${TOPOLOGY_HINTS} is deprecated, please use ${TOPOLOGY_MODE} instead`,
    ),
    ...spec.each("clusterIPs").flatMap(ipWarnings),
    ...headless(balancerIp.exists, "loadBalancerIP"),
    ...headless(externalIps.length > 0, "externalIPs"),
    ...headless(spec.at("sessionAffinity").text === "ClientIP", "SessionAffinity"),
    ...[...externalIps, balancerIp].flatMap(ipWarnings),
    ...spec.each("loadBalancerSourceRanges").flatMap(cidrWarnings),
    ...(isAlias(spec)
      ? when(externalIps.length > 0, 'spec.externalIPs is ignored when spec.type is "ExternalName"')
      : when(spec.at("externalName").exists, 'spec.externalName is ignored when spec.type is not "ExternalName"')),
  ];
}
