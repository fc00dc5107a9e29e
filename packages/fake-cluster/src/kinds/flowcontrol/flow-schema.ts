import { subdomainProblems } from "@hookrig/kube-client/internal";
import type { Json } from "@hookrig/manifests";
import type { Field } from "../../fields/field";
import { sameMeaning } from "../../fields/same-meaning";
import { innerForm, invalidInside } from "../shared/inner-form";
import { type Strategy, USER_METADATA } from "../strategy";
import { checkConditionTypes } from "./conditions";
import { checkFlowRule } from "./rule-checks";

const everythingFor = (...groups: string[]) => ({
  subjects: groups.map((name) => ({ kind: "Group", group: { name } })),
  resourceRules: [{ verbs: ["*"], apiGroups: ["*"], resources: ["*"], clusterScope: true, namespaces: ["*"] }],
  nonResourceRules: [{ verbs: ["*"], nonResourceURLs: ["*"] }],
});

/** The two schemas that the server cannot do without. */
function fixedSpec(name: string): Json | undefined {
  const priorityLevelConfiguration = { name };
  if (name === "exempt")
    return { priorityLevelConfiguration, matchingPrecedence: 1, rules: [everythingFor("system:masters")] };
  if (name !== "catch-all") return undefined;
  const rules = [everythingFor("system:unauthenticated", "system:authenticated")];
  return { priorityLevelConfiguration, matchingPrecedence: 10000, distinguisherMethod: { type: "ByUser" }, rules };
}

function checkPrecedence(precedence: Field, name: string): void {
  precedence.positive("must be a positive value");
  if ((precedence.number ?? 0) > 10000) precedence.invalid("must not be greater than 10000");
  if (precedence.number === 1 && name !== "exempt")
    precedence.invalid("only the schema named 'exempt' may have matchingPrecedence 1");
}

export const flowSchema: Strategy = {
  statusIgnores: USER_METADATA,
  defaults(draft) {
    const spec = draft.ensure("spec");
    spec.set("matchingPrecedence", spec.at("matchingPrecedence").number || 1000);
  },
  validate(object) {
    const [spec, { text: name }] = [object.at("spec"), object.at("metadata.name")];
    const [method, level] = [spec.at("distinguisherMethod"), spec.at("priorityLevelConfiguration.name")];
    checkPrecedence(spec.at("matchingPrecedence"), name);
    const methods = ["ByNamespace", "ByUser"];
    if (method.exists && !methods.includes(method.at("type").text))
      method.at("type").unsupported(methods, innerForm(method, "flowcontrol.FlowDistinguisherMethod"));
    if (level.required("must reference a priority level")) level.follows(subdomainProblems);
    for (const rule of spec.each("rules")) checkFlowRule(rule);
    const fixed = fixedSpec(name);
    if (fixed && !sameMeaning(spec.value, fixed))
      invalidInside(spec, "flowcontrol.FlowSchemaSpec", `spec of '${name}' must equal the fixed value`);
  },
  validateStatus: checkConditionTypes,
};
