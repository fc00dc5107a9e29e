// What keeps a seeded policy or binding from working as it is written, as sentences for a warning.
import type { KubeObject } from "@hookrig/manifests";
import { didYouMean } from "@hookrig/manifests/internal";
import { Field } from "../../fields/field";
import { isMadeUpUid } from "../../identities";
import { compilePolicy } from "./compile-policy";

const ACTIONS = ["Deny", "Warn", "Audit"];
const OPERATIONS = ["CREATE", "UPDATE", "DELETE", "CONNECT", "*"];

export const titleOf = ({ kind, metadata }: KubeObject) => `${kind} ${JSON.stringify(metadata.name)}`;

export const policyNameOf = (binding: KubeObject) => Field.of(binding).at("spec.policyName").text;

export function policyFaults(policy: KubeObject): string[] {
  const { variables, conditions, validations, annotations } = compilePolicy(policy);
  if (validations.length + annotations.length === 0)
    return [`${titleOf(policy)} checks nothing, since it has no spec.validations. Add them.`];
  const inValidations = validations.flatMap(({ test, wording }) => (wording ? [test, wording] : test));
  const uncompiled = [...variables.values(), ...conditions, ...inValidations, ...annotations].flatMap(
    ({ source, problem }) =>
      problem === undefined
        ? []
        : `${titleOf(policy)} has an expression that a real cluster would refuse, and that fails whenever it is run. Correct ${JSON.stringify(source)}: ${problem.split("\n")[0]}`,
  );
  return [...operationFaults(policy, "spec.matchConstraints"), ...uncompiled];
}

export function bindingFaults(binding: KubeObject): string[] {
  const spec = Field.of(binding).at("spec");
  const actions = spec.each("validationActions");
  if (actions.length === 0)
    return [`${titleOf(binding)} refuses nothing, since it names no action. Add spec.validationActions: [Deny].`];
  const faults = [
    ...unknownWords(binding, "action", actions, ACTIONS),
    ...operationFaults(binding, "spec.matchResources"),
  ];
  if (!spec.at("paramRef").exists || spec.at("paramRef.parameterNotFoundAction").exists) return faults;
  return [
    ...faults,
    `${titleOf(binding)} lets a write pass when it finds no parameters. Set spec.paramRef.parameterNotFoundAction to Deny or Allow.`,
  ];
}

/**
 * Of the policies and bindings that lack each other, at most one sentence for each kind. A real cluster may well
 * hold such a one, so one that came with a uid of its own, as from a dump, is left out.
 */
export function pairingFaults(
  policies: KubeObject[],
  bindings: KubeObject[],
  isFixture: (stored: KubeObject) => boolean,
): string[] {
  const isWritten = (one: KubeObject) => isFixture(one) && isMadeUpUid(one.metadata.uid);
  const names = policies.map(({ metadata }) => metadata.name);
  const named = bindings.map(policyNameOf);
  const [orphan, ...orphans] = bindings.filter((one) => isWritten(one) && !names.includes(policyNameOf(one)));
  const [unbound, ...others] = policies.filter((one) => isWritten(one) && !named.includes(one.metadata.name));
  const likewise = ({ length }: KubeObject[]) => (length > 0 ? ` The like holds for ${length} more.` : "");
  const faults: string[] = [];
  if (orphan) {
    const wanted = policyNameOf(orphan);
    faults.push(
      `${titleOf(orphan)} refuses nothing, since there is no policy ${JSON.stringify(wanted)}. Add it, or correct spec.policyName.${didYouMean(wanted, names)}${likewise(orphans)}`,
    );
  }
  if (unbound) {
    faults.push(
      `${titleOf(unbound)} judges nothing, since no binding names it. Add a ValidatingAdmissionPolicyBinding with that spec.policyName.${likewise(others)}`,
    );
  }
  return faults;
}

function operationFaults(owner: KubeObject, path: string): string[] {
  const resources = Field.of(owner).at(path);
  const rules = [...resources.each("resourceRules"), ...resources.each("excludeResourceRules")];
  const operations = rules.flatMap((rule) => rule.each("operations"));
  return unknownWords(owner, "operation", operations, OPERATIONS);
}

function unknownWords(owner: KubeObject, noun: string, given: Field[], known: string[]): string[] {
  return given
    .filter(({ text }) => !known.includes(text))
    .map(
      ({ value }) =>
        `${titleOf(owner)} has the ${noun} ${JSON.stringify(value)}, which a real cluster would refuse, and which does nothing here. Write one of ${known.join(", ")}.`,
    );
}
