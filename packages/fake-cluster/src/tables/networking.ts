import type { Json, JsonObject } from "@hookrig/manifests";
import {
  age,
  type ColumnsByKind,
  column,
  firstFew,
  labels,
  NONE,
  nameColumn,
  selector,
  sortedSet,
  text,
  UNSET,
  wide,
} from "./column";
import { at, listAt, numberAt, textAt, textsAt } from "./read";

export const NETWORKING_COLUMNS: ColumnsByKind = {
  Service: () => [
    nameColumn(),
    text("Type", "spec.type"),
    column(
      "Cluster-IP",
      (service) => listAt(service, "spec.clusterIPs")[0] ?? (textAt(service, "spec.clusterIP") || NONE),
    ),
    column("External-IP", externalAddresses),
    column("Port(s)", (service) => listAt(service, "spec.ports").map(servicePort).join(",") || NONE),
    age(),
    ...wide(labels("Selector", "spec.selector")),
  ],
  Endpoints: () => [
    nameColumn(),
    column("Endpoints", (endpoints) => {
      const subsets = listAt(endpoints, "subsets");
      return subsets.length > 0 ? firstFew(subsets.flatMap(subsetAddresses), 3) : NONE;
    }),
    age(),
  ],
  "EndpointSlice.discovery.k8s.io": () => [
    nameColumn(),
    text("AddressType", "addressType"),
    column("Ports", (slice) => {
      const ports = listAt(slice, "ports").map((port) => String(at(port, "port") ?? at(port, "name") ?? "*"));
      return firstFew(ports, 3) || UNSET;
    }),
    column("Endpoints", (slice) => {
      const addresses = listAt(slice, "endpoints").flatMap((endpoint) => listAt(endpoint, "addresses"));
      return firstFew(addresses.map(String), 3) || UNSET;
    }),
    age(),
  ],
  "Ingress.networking.k8s.io": () => [
    nameColumn(),
    text("Class", "spec.ingressClassName", NONE),
    column("Hosts", hosts),
    column("Address", (ingress) => balancerAddresses(ingress).join(",")),
    column("Ports", (ingress) => (listAt(ingress, "spec.tls").length > 0 ? "80, 443" : "80")),
    age(),
  ],
  "IngressClass.networking.k8s.io": () => [
    nameColumn(),
    text("Controller", "spec.controller"),
    column("Parameters", (ingressClass) =>
      showReference(at(ingressClass, "spec.parameters"), ["kind", "apiGroup"], ["name"]),
    ),
    age(),
  ],
  "NetworkPolicy.networking.k8s.io": () => [nameColumn(), selector("Pod-Selector", "spec.podSelector"), age()],
  "ServiceCIDR.networking.k8s.io": () => [
    nameColumn(),
    column("CIDRs", (range) => listAt(range, "spec.cidrs").join(",")),
    age(),
  ],
  "IPAddress.networking.k8s.io": () => [
    nameColumn(),
    column("ParentRef", (address) =>
      showReference(at(address, "spec.parentRef"), ["resource", "group"], ["namespace", "name"]),
    ),
  ],
};

/** Such as `services/default/web`. */
function showReference(reference: Json | undefined, typeKeys: string[], nameKeys: string[]): string {
  const parts = (keys: string[]) => keys.map((key) => textAt(reference, key)).filter(Boolean);
  return reference ? [parts(typeKeys).join("."), ...parts(nameKeys)].join("/") : NONE;
}

function balancerAddresses(object: JsonObject): string[] {
  const points = listAt(object, "status.loadBalancer.ingress");
  return sortedSet(points.map((point) => textAt(point, "ip") || textAt(point, "hostname")));
}

function externalAddresses(service: JsonObject): string {
  const type = textAt(service, "spec.type");
  const external = listAt(service, "spec.externalIPs");
  if (type === "ExternalName") return textAt(service, "spec.externalName");
  if (type === "LoadBalancer") return [...balancerAddresses(service), ...external].join(",") || "<pending>";
  return external.join(",") || NONE;
}

function servicePort(port: Json): string {
  const nodePort = numberAt(port, "nodePort");
  return `${numberAt(port, "port")}${nodePort > 0 ? `:${nodePort}` : ""}/${textAt(port, "protocol") || "TCP"}`;
}

function subsetAddresses(subset: Json): string[] {
  const ips = textsAt(subset, "addresses", "ip");
  const ports = textsAt(subset, "ports", "port");
  if (ports.length === 0) return ips;
  return ports.flatMap((port) => ips.map((ip) => `${ip.includes(":") ? `[${ip}]` : ip}:${port}`));
}

/** Rules with no host are not shown, yet count among the "more". */
function hosts(ingress: JsonObject): string {
  const all = textsAt(ingress, "spec.rules", "host");
  const named = all.flatMap((host, index) => (host ? [{ host, index }] : [])).slice(0, 3);
  const shown = named.map(({ host }) => host).join(",") || "*";
  const hasMore = named[2] !== undefined && named[2].index < all.length - 1;
  return hasMore ? `${shown} + ${all.length - 3} more...` : shown;
}
