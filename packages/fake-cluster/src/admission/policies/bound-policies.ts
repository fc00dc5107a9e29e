import type { KubeObject } from "@hookrig/manifests";
import { Field } from "../../fields/field";
import type { Server } from "../../server";
import { inListOrder } from "../../store/order";
import { bindingFaults, pairingFaults, policyFaults, policyNameOf, titleOf } from "./fixture-faults";
import { POLICIES, POLICY_BINDINGS } from "./tables";

export interface BoundPolicy {
  policy: KubeObject;
  bindings: KubeObject[];
}

const known = new WeakMap<Server, { revisions: string; bound: BoundPolicy[] }>();

/** The policies that have bindings, by name. Of a fixture that cannot work as it is written, a warning tells. */
export function boundPolicies(server: Server): BoundPolicy[] {
  const { store } = server;
  const revisions = `${store.revision(POLICIES)} ${store.revision(POLICY_BINDINGS)}`;
  const last = known.get(server);
  if (last?.revisions === revisions) return last.bound;
  const byName = (table: string) => inListOrder([...store.all(table)]);
  const [policies, bindings] = [byName(POLICIES), byName(POLICY_BINDINGS)];
  const tell = (message: string) => server.webhookServices.tellUnserved(message);
  pairingFaults(policies, bindings, (stored) => server.isFixture(stored)).forEach(tell);
  const bound: BoundPolicy[] = [];
  for (const policy of policies) {
    const own = bindings.filter((binding) => policyNameOf(binding) === policy.metadata.name);
    if (own.length === 0) continue;
    // The real object would have had rules, and a fixture's lack must not fail every write.
    if (Field.of(policy).at("spec.matchConstraints.resourceRules").isEmpty) {
      tell(`${titleOf(policy)} is passed over, since it has no spec.matchConstraints.resourceRules. Add them.`);
      continue;
    }
    bound.push({ policy, bindings: own });
    if (server.isFixture(policy)) policyFaults(policy).forEach(tell);
    own.flatMap(bindingFaults).forEach(tell);
  }
  known.set(server, { revisions, bound });
  return bound;
}
