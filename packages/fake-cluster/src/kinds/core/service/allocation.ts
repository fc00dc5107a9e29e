import { ApiError } from "@hookrig/kube-client";
import { internalError, invalidObject } from "../../../api/errors";
import { type FieldError, without } from "../../../fields/errors";
import type { Field } from "../../../fields/field";
import type { ClusterView } from "../../cluster-view";
import { familyOf } from "../../shared/field-checks/addresses";
import { FAMILY_STEPS } from "./families";
import { type Network, networkOf } from "./network";
import { Pool } from "./pool";
import {
  addressesOf,
  familiesOf,
  hasHealthPort,
  hasNodePorts,
  isAlias,
  isGivenNodePorts,
  isHeadless,
  nodePortsOf,
  spelledOut,
  typeOf,
} from "./shape";

/** One write of a Service, while it is given what it lacks. */
interface Allocation {
  spec: Field;
  old: Field | undefined;
  pool: Pool;
  refuse(why: ApiError | FieldError[]): void;
}

/**
 * Gives a Service its families, addresses and node ports. The server stops at the first refusal, before any other
 * check. Here that is thrown last, so that a fixture from another cluster is still given all the rest.
 */
export function allocate(draft: Field, cluster: ClusterView, stored?: Field): void {
  const [spec, old] = [draft.at("spec"), stored && spelledOut(stored)];
  if (isAlias(spec)) return;
  const network = withFamiliesHeld(networkOf(cluster), old);
  let refusal: ApiError | undefined;
  const refuse: Allocation["refuse"] = (why) => {
    if (!Array.isArray(why)) refusal ??= why;
    else if (why.length > 0)
      refusal ??= invalidObject({ group: "", kind: "Service" }, draft.at("metadata.name").text, why);
  };
  const allocation = { spec, old, refuse, pool: new Pool(draft, cluster, network) };
  if (!old || !keepsPreference(spec, old)) {
    for (const step of FAMILY_STEPS) {
      step(spec, network, old);
      const faults = spec.errors.splice(0);
      const again = faults.length > 0 && stored ? spelledOut(stored) : undefined;
      // What a fixture had wrong already is forgiven.
      if (again && !isAlias(again)) step(again, network, old);
      refuse(without(faults, again?.errors ?? []));
    }
    giveAddresses(allocation);
  }
  if (hasNodePorts(spec)) (old ? reviseNodePorts : giveNodePorts)(allocation);
  if (hasHealthPort(spec)) giveHealthPort(allocation);
  if (refusal) throw refusal;
}

/** A fixture that has an address of another family comes from a cluster that has that family. */
function withFamiliesHeld(network: Network, old: Field | undefined): Network {
  const held = (old ? addressesOf(old) : []).flatMap((address) => familyOf(address) ?? []);
  return { ...network, families: [...new Set([...network.families, ...held])] };
}

/** A Service that only prefers two families does not gain one through a write that leaves them alone. */
function keepsPreference(spec: Field, old: Field): boolean {
  return (
    spec.at("ipFamilyPolicy").text === "PreferDualStack" &&
    typeOf(spec) === typeOf(old) &&
    ["ipFamilyPolicy", "clusterIPs", "ipFamilies"].every((key) => spec.at(key).sameAs(old.at(key)))
  );
}

function giveAddresses({ spec, old, pool, refuse }: Allocation): void {
  if (isHeadless(spec) || (old && isHeadless(old))) return;
  const addresses = addressesOf(spec);
  const held = old ? addressesOf(old).length : 0;
  for (const [index, family] of familiesOf(spec).entries()) {
    const asked = addresses[index];
    if (index < held) continue;
    if (asked === undefined) {
      const free = pool.freeAddress(family);
      if (free) addresses.push(free);
      else refuse(internalError("failed to allocate a serviceIP: range is full"));
      continue;
    }
    const problem = pool.claimAddress(asked);
    if (problem) spec.at("clusterIPs").invalid(`failed to allocate IP ${asked}: ${problem}`);
    refuse(spec.errors.splice(0));
  }
  if (addresses.length > 0) spec.set("clusterIPs", addresses).fill({ clusterIP: addresses[0] });
}

/** Gives an entry of `ports` the node port that it asks for, or else a free one. */
function giveNodePort({ pool, refuse }: Allocation, port: Field, asked: number | undefined): number | undefined {
  const number = asked || pool.freePort();
  const problem = asked ? pool.claimPort(asked) : undefined;
  if (!number) refuse(internalError("failed to allocate a nodePort: range is full"));
  if (problem) port.at("nodePort").invalid(problem, asked);
  refuse(port.errors.splice(0));
  port.set("nodePort", number);
  return number;
}

/** In a new Service, the entries of one port number share a node port across protocols. */
function giveNodePorts(allocation: Allocation): void {
  const { spec } = allocation;
  const entries = spec
    .each("ports")
    .map((port) => ({ port, number: port.at("port").value, asked: port.at("nodePort").number }));
  const shared = new Map<unknown, number | undefined>();
  for (const { port, number, asked } of entries) {
    if (!asked && !isGivenNodePorts(spec)) continue;
    if (!shared.has(number)) {
      const first = entries.find((entry) => entry.number === number && entry.asked);
      shared.set(number, giveNodePort(allocation, port, first?.asked));
    } else if (!asked) port.set("nodePort", shared.get(number));
    else if (asked !== shared.get(number)) giveNodePort(allocation, port, asked);
  }
}

const bindingOf = (port: Field) => `{${port.at("protocol").text} ${port.at("nodePort").number}}`;

function reviseNodePorts(allocation: Allocation): void {
  const { spec, old, refuse } = allocation;
  const held = new Set(old && nodePortsOf(old));
  const before = old?.each("ports").map(bindingOf) ?? [];
  const bindings = new Set<string>();
  for (const port of spec.each("ports")) {
    const asked = port.at("nodePort").number;
    if (!asked && !isGivenNodePorts(spec)) continue;
    if (!asked || !held.has(asked)) held.add(giveNodePort(allocation, port, asked) ?? 0);
    const binding = bindingOf(port);
    const wasTwice = before.indexOf(binding) !== before.lastIndexOf(binding);
    if (bindings.has(binding) && !wasTwice)
      refuse(new ApiError({ code: 500, message: `duplicate nodePort: ${binding}` }));
    bindings.add(binding);
  }
}

function giveHealthPort({ spec, old, pool, refuse }: Allocation): void {
  const asked = spec.at("healthCheckNodePort").number;
  if (old && hasHealthPort(old) && old.at("healthCheckNodePort").exists) return;
  const number = asked || pool.freePort();
  const problem = asked ? pool.claimPort(asked) : undefined;
  if (problem) refuse(internalError(`failed to allocate requested HealthCheck NodePort ${asked}: ${problem}`));
  if (!number) refuse(internalError("failed to allocate a HealthCheck NodePort 0: range is full"));
  spec.set("healthCheckNodePort", number);
}
