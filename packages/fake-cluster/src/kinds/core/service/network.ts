import { type IpPrefix, prefixContains, printIp } from "@hookrig/manifests/internal";
import { Field } from "../../../fields/field";
import { SERVICE_RANGES } from "../../../registry/resource";
import type { ClusterView } from "../../cluster-view";
import { familyOf, readCidr, readIp } from "../../shared/field-checks/addresses";
import { textsOf } from "../../shared/field-checks/basic";

const ASSUMED_RANGES = ["10.96.0.0/16", "fd00:10:96::/112"];

/** The first addresses of a range are left to Services that ask for one, until there are no others. */
const RESERVED = 256;
const MOST_CANDIDATES = 2n ** 20n;

/** Where a cluster's Services have their addresses. */
export interface Network {
  /** False where the cluster does not say: a Service may then ask for any address, and for either family. */
  isKnown: boolean;
  /** The first is the default. */
  families: string[];
  ranges: string[];
}

/** The ServiceCIDR `kubernetes` repeats the server's flag, which decides the families. Others only add addresses. */
export function networkOf({ store, disprovedRange }: ClusterView): Network {
  const rangesOf = (object: object) => textsOf(Field.of(object).at("spec.cidrs")).filter(familyOf);
  const flag = store.get(SERVICE_RANGES, "", "kubernetes");
  const primary = flag && flag !== disprovedRange ? rangesOf(flag) : [];
  if (primary.length === 0) return { isKnown: false, families: ["IPv4"], ranges: ASSUMED_RANGES };
  const added = store
    .all(SERVICE_RANGES)
    .filter((object) => !object.metadata.deletionTimestamp && isReady(Field.of(object)));
  return {
    isKnown: true,
    families: primary.flatMap((range) => familyOf(range) ?? []),
    ranges: [...new Set([...primary, ...added.flatMap(rangesOf)])],
  };
}

function isReady(range: Field): boolean {
  const ready = range.each("status.conditions").find((condition) => condition.at("type").text === "Ready");
  return !ready || ready.at("status").text === "True";
}

/** The network's own address is not for Services, and neither is IPv4's broadcast address. */
function usableCount({ address, length }: IpPrefix): bigint {
  return 2n ** BigInt(address.bits - length) - (address.bits === 32 ? 2n : 1n);
}

export function offers({ isKnown, ranges }: Network, address: string): boolean {
  const ip = readIp(address);
  if (!isKnown || !ip) return true;
  return ranges.some((text) => {
    const range = readCidr(text);
    if (!range || !prefixContains(range, ip)) return false;
    return ip.value > range.address.value && ip.value - range.address.value <= usableCount(range);
  });
}

/** The addresses of a family, in the order in which they are tried. `serial` chooses the first. */
export function* candidatesIn({ ranges }: Network, family: string, serial: number): Generator<string> {
  // A fixture may name a family that the cluster lacks.
  const texts = ranges.some((text) => familyOf(text) === family) ? ranges : ASSUMED_RANGES;
  for (const range of texts.flatMap((text) => (familyOf(text) === family && readCidr(text)) || [])) {
    const count = Number(usableCount(range) < MOST_CANDIDATES ? usableCount(range) : MOST_CANDIDATES);
    const first = count > 2 * RESERVED ? RESERVED : 1;
    const nth = (offset: number) => printIp({ ...range.address, value: range.address.value + BigInt(offset) });
    for (let tried = 0; tried <= count - first; tried++) yield nth(first + ((serial + tried) % (count - first + 1)));
    for (let offset = 1; offset < first; offset++) yield nth(offset);
  }
}
