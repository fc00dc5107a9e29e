import { labelValueProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";

/** The beta labels of a Node: what took the place of each, and when. */
const SUCCESSORS = new Map([
  ["beta.kubernetes.io/arch", ["kubernetes.io/arch", "1.14"]],
  ["beta.kubernetes.io/os", ["kubernetes.io/os", "1.14"]],
  ["beta.kubernetes.io/instance-type", ["node.kubernetes.io/instance-type", "1.17"]],
  ["failure-domain.beta.kubernetes.io/region", ["topology.kubernetes.io/region", "1.17"]],
  ["failure-domain.beta.kubernetes.io/zone", ["topology.kubernetes.io/zone", "1.17"]],
]);

const RETIRED = new Map([
  ["app.kubernetes.io/created-by", "deprecated since v1.9"],
  ["scheduler.alpha.kubernetes.io/preferAvoidPods", "deprecated since v1.22; use Taints and Tolerations instead"],
  ["node-role.kubernetes.io/master", 'use "node-role.kubernetes.io/control-plane" instead'],
]);

export const stableNodeLabel = (key: string) => SUCCESSORS.get(key)?.[0];

export function nodeLabelDeprecation(key: string): string | undefined {
  const [successor, version] = SUCCESSORS.get(key) ?? [];
  return successor ? `deprecated since v${version}; use "${successor}" instead` : RETIRED.get(key);
}

/** For the `matchExpressions` of a node selector's term, or of a label selector of Nodes. */
export function nodeTermWarnings(term: Field, checksValues = false): string[] {
  return term.each("matchExpressions").flatMap((expression) => {
    const key = expression.at("key");
    const deprecation = nodeLabelDeprecation(key.text);
    const ofValues = (checksValues ? expression.each("values") : []).flatMap(({ path, text }) =>
      labelValueProblems(text).map((problem) => `${path}: ${text} is invalid, ${problem}`),
    );
    return deprecation ? [`${key.path}: ${key.text} is ${deprecation}`, ...ofValues] : ofValues;
  });
}
