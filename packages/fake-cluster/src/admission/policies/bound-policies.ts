import type { KubeObject } from "@hookrig/manifests";
import { Field } from "../../fields/field";
import type { Server } from "../../server";
import { inListOrder } from "../../store/order";
import { compilePolicy } from "./compile-policy";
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
  const policyNameOf = (binding: KubeObject) => Field.of(binding).at("spec.policyName").text;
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

const titleOf = ({ kind, metadata }: KubeObject) => `${kind} ${JSON.stringify(metadata.name)}`;

function policyFaults(policy: KubeObject): string[] {
  const { variables, conditions, validations, annotations } = compilePolicy(policy);
  if (validations.length + annotations.length === 0)
    return [`${titleOf(policy)} checks nothing, since it has no spec.validations. Add them.`];
  const inValidations = validations.flatMap(({ test, wording }) => (wording ? [test, wording] : test));
  return [...variables.values(), ...conditions, ...inValidations, ...annotations].flatMap(({ source, problem }) =>
    problem === undefined
      ? []
      : `${titleOf(policy)} has an expression that a real cluster would refuse, and that fails whenever it is run. Correct ${JSON.stringify(source)}: ${problem.split("\n")[0]}`,
  );
}

function bindingFaults(binding: KubeObject): string[] {
  const spec = Field.of(binding).at("spec");
  const actions = spec.each("validationActions");
  if (!actions.some(({ text }) => /^(Deny|Warn|Audit)$/.test(text)))
    return [`${titleOf(binding)} refuses nothing, since it names no action. Add spec.validationActions: [Deny].`];
  if (!spec.at("paramRef").exists || spec.at("paramRef.parameterNotFoundAction").exists) return [];
  return [
    `${titleOf(binding)} lets a write pass when it finds no parameters. Set spec.paramRef.parameterNotFoundAction to Deny or Allow.`,
  ];
}
