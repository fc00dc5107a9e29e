import { parseIp, parsePrefix, prefixContains } from "@hookrig/manifests/internal";
import { Field } from "../fields/field";
import { SERVICE_RANGES, SERVICES } from "../registry/resource";
import type { Server } from "../server";
import type { Plan } from "./plan";
import { isSystemObject } from "./system-objects";

/** A seeded Service outside the built-in range shows that the state is another cluster's, whose range is unknown. */
export function noticeForeignServices(server: Server, plan: Plan): void {
  const services = plan.objects.get(SERVICES);
  const builtIn = services && server.store.get(SERVICE_RANGES, "", "kubernetes");
  if (!builtIn || !isSystemObject(server, builtIn)) return;
  const ranges = Field.of(builtIn)
    .each("spec.cidrs")
    .flatMap(({ text }) => parsePrefix(text) ?? []);
  for (const service of services.values()) {
    const spec = Field.of(service).at("spec");
    const addresses = [spec.at("clusterIP"), ...spec.each("clusterIPs")].flatMap(({ text }) => parseIp(text) ?? []);
    if (addresses.some((ip) => !ranges.some((range) => prefixContains(range, ip)))) server.disprovedRange = builtIn;
  }
}
