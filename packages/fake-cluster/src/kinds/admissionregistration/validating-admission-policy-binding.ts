import { pathSegmentProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { duplicate } from "../../fields/errors";
import type { Field } from "../../fields/field";
import { checkSelector } from "../shared/field-checks/selectors";
import type { Strategy } from "../strategy";
import { checkMatchResources, defaultMatching } from "./matching";

function checkParamRef(reference: Field): void {
  if (!reference.exists) return;
  const [name, selector] = [reference.at("name"), reference.at("selector")];
  const hasBoth = name.exists && selector.exists;
  name.follows(pathSegmentProblems);
  if (hasBoth) name.forbidden("name and selector are mutually exclusive");
  checkSelector(selector);
  if (hasBoth) selector.forbidden("name and selector are mutually exclusive");
  if (!name.exists && !selector.exists) reference.missing("one of name or selector must be specified");
  const action = reference.at("parameterNotFoundAction");
  if (action.required()) action.oneOf("Deny", "Allow");
}

function checkActions(actions: Field): void {
  const seen = new Set<string>();
  for (const action of actions.each()) {
    action.mustBeOneOf("Audit", "Deny", "Warn");
    if (seen.has(action.text)) action.report(duplicate(action.path, action.text));
    seen.add(action.text);
  }
  if (seen.has("Deny") && seen.has("Warn")) {
    actions.invalid(
      "must not contain both Deny and Warn (repeating the same validation failure information in the API response and headers serves no purpose)",
    );
  }
  actions.required("at least one validation action is required");
}

export const admissionPolicyBinding: Strategy = {
  takesPlainFinalizers: true,
  defaults: (draft) => defaultMatching(draft.at("spec.matchResources")),
  validate(object) {
    const spec = object.at("spec");
    if (spec.at("policyName").required()) spec.at("policyName").follows(subdomainProblems);
    checkParamRef(spec.at("paramRef"));
    checkMatchResources(spec.at("matchResources"));
    checkActions(spec.at("validationActions"));
  },
};
