// What a Service's spec needs, by its type.
import type { Field } from "../../../fields/field";
import { familyOf } from "../../shared/field-checks/addresses";
import { textsOf } from "../../shared/field-checks/basic";

export const typeOf = (spec: Field) => spec.at("type").text;
export const isAlias = (spec: Field) => typeOf(spec) === "ExternalName";
export const isBalanced = (spec: Field) => typeOf(spec) === "LoadBalancer";
export const hasNodePorts = (spec: Field) => typeOf(spec) === "NodePort" || isBalanced(spec);
export const hasHealthPort = (spec: Field) => isBalanced(spec) && spec.at("externalTrafficPolicy").text === "Local";
export const isHeadless = (spec: Field) => spec.at("clusterIP").text === "None";

/** Such a Service may name any family, since nothing in the cluster has to serve it. */
export const isManual = (spec: Field) => isHeadless(spec) && spec.at("selector").isEmpty;

export function isGivenNodePorts(spec: Field): boolean {
  return isBalanced(spec) ? spec.at("allocateLoadBalancerNodePorts").value !== false : hasNodePorts(spec);
}

export function isReachedFromOutside(spec: Field): boolean {
  return hasNodePorts(spec) || (typeOf(spec) === "ClusterIP" && !spec.at("externalIPs").isEmpty);
}

export const addressesOf = (spec: Field) => textsOf(spec.at("clusterIPs"));
export const familiesOf = (spec: Field) => textsOf(spec.at("ipFamilies"));
export const nodePortsOf = (spec: Field) => spec.each("ports").flatMap((port) => port.at("nodePort").number || []);

/** A copy of a Service's spec, with the fields that follow from its address, which a fixture may lack. */
export function spelledOut(service: Field): Field {
  const spec = service.at("spec").copy();
  spec.fill({ clusterIP: addressesOf(spec)[0] });
  if (isAlias(spec) || !spec.at("clusterIP").exists) return spec;
  if (spec.at("clusterIPs").isEmpty) spec.set("clusterIPs", [spec.at("clusterIP").text]);
  const families = addressesOf(spec).flatMap((address) => familyOf(address) ?? []);
  if (spec.at("ipFamilies").isEmpty && families.length > 0) spec.set("ipFamilies", families);
  return spec.fill({ ipFamilyPolicy: families.length > 1 ? "RequireDualStack" : undefined });
}
