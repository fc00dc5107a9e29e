import type { KubeObject, OwnerReference } from "@hookrig/manifests";
import { Field } from "../fields/field";
import { SERVICES } from "../registry/resource";

const NONE: readonly string[] = [];

/** A fixture may name an owner with no uid; it then means whatever has that kind and name. */
export function ownerKey({ uid, kind, name }: Pick<OwnerReference, "kind" | "name"> & { uid?: string }): string {
  return uid ? `owner ${uid}` : `owner ${kind}/${name}`;
}

export const clusterIPKey = (address: string) => `clusterIP ${address}`;
export const nodePortKey = (port: number) => `nodePort ${port}`;

/** What an object must be found by without a scan: its owners, and the addresses and ports that a Service holds. */
export function indexKeys(table: string, object: KubeObject | undefined): readonly string[] {
  const owners = object?.metadata.ownerReferences?.map(ownerKey) ?? NONE;
  if (!object || table !== SERVICES) return owners;
  const spec = Field.of(object).at("spec");
  const ports = [spec.at("healthCheckNodePort"), ...spec.each("ports").map((port) => port.at("nodePort"))];
  const addresses = [spec.at("clusterIP"), ...spec.each("clusterIPs")];
  return [
    ...owners,
    ...addresses.flatMap(({ text }) => (text === "" || text === "None" ? [] : clusterIPKey(text))),
    ...ports.flatMap(({ number }) => (number ? nodePortKey(number) : [])),
  ];
}
