import { printIp } from "@hookrig/manifests/internal";
import { Field } from "../../../fields/field";
import { SERVICES } from "../../../registry/resource";
import { clusterIPKey, indexKeys, nodePortKey } from "../../../store/index-keys";
import type { ClusterView } from "../../cluster-view";
import { familyOf, readIp } from "../../shared/field-checks/addresses";
import { candidatesIn, type Network, offers } from "./network";

const [FIRST_PORT, LAST_PORT] = [30000, 32767];
const ADDRESSES = "IPAddress.networking.k8s.io";

/** The addresses and node ports that one write of a Service can still take. A claim gives the reason why it fails. */
export class Pool {
  private readonly taken: Set<string>;
  private readonly namespace: string;
  private readonly name: string;

  constructor(
    private readonly service: Field,
    private readonly cluster: ClusterView,
    private readonly network: Network,
  ) {
    this.namespace = service.at("metadata.namespace").text;
    this.name = service.at("metadata.name").text;
    // So a second create of a Service that names its port fails over the port, and not over its name.
    this.taken = new Set(indexKeys(SERVICES, cluster.store.get(SERVICES, this.namespace, this.name)));
  }

  claimAddress(address: string): string | undefined {
    const ip = readIp(address);
    // The server's dry run looks only at the range of an address, and only at the holders of a port.
    if (this.cluster.isDryRun && ip) {
      const range = this.network.ranges.find((one) => familyOf(one) === familyOf(address));
      const refusal = `the provided IP (${printIp(ip)}) is not in the valid range. The range of valid IPs is ${range}`;
      return offers(this.network, address) ? undefined : refusal;
    }
    if (!offers(this.network, address)) return "the provided network does not match the current range";
    return this.takeAddress(address) ? undefined : "provided IP is already allocated";
  }

  claimPort(port: number): string | undefined {
    if (!this.cluster.isDryRun && (port < FIRST_PORT || port > LAST_PORT))
      return `provided port is not in the valid range. The range of valid ports is ${FIRST_PORT}-${LAST_PORT}`;
    return this.take(nodePortKey(port)) ? undefined : "provided port is already allocated";
  }

  freeAddress(family: string): string | undefined {
    for (const address of candidatesIn(this.network, family, this.cluster.nextSerial()))
      if (this.takeAddress(address)) return address;
    return undefined;
  }

  freePort(): number | undefined {
    const count = LAST_PORT - FIRST_PORT + 1;
    const asked = new Set(this.service.all("spec.ports.*.nodePort").map(({ value }) => value));
    asked.add(this.service.at("spec.healthCheckNodePort").value);
    for (let tried = 0, start = this.cluster.nextSerial(); tried < count; tried++) {
      const port = FIRST_PORT + ((start + tried) % count);
      if (!asked.has(port) && this.take(nodePortKey(port))) return port;
    }
    return undefined;
  }

  /** An IPAddress of a Service is passed over: nothing here removes it with its Service, which speaks for itself. */
  private takeAddress(address: string): boolean {
    const record = this.cluster.store.get(ADDRESSES, "", address);
    if (record && Field.of(record).at("spec.parentRef.resource").text !== "services") return false;
    return this.take(clusterIPKey(address));
  }

  private take(key: string): boolean {
    const isOthers = this.cluster
      .holdersOf(key)
      .some((one) => one.namespace !== this.namespace || one.name !== this.name);
    if (isOthers || this.taken.has(key)) return false;
    this.taken.add(key);
    return true;
  }
}
