import { letterLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { checkConditions } from "../shared/field-checks/conditions";
import { oneOfIfSet } from "../shared/field-checks/pointers";
import { type Strategy, USER_METADATA } from "../strategy";
import { checkFieldRef } from "./field-ref";
import { checkMatchConditions } from "./match-conditions";
import { checkMatchResources, defaultMatching } from "./matching";
import { checkPolicyExpressions } from "./policy-expressions";

function checkParamVersion(apiVersion: Field): void {
  if (!apiVersion.required()) return;
  const [version = "", group = "", excess] = apiVersion.text.split("/").reverse();
  const report = (part: string, problems: string[]) =>
    problems.length > 0 && apiVersion.invalid(problems.join(","), part);
  if (excess !== undefined) {
    apiVersion.invalid(`unexpected GroupVersion string: ${apiVersion.text}`);
    return;
  }
  if (group !== "") report(group, subdomainProblems(group));
  if (version === "") apiVersion.invalid("version must be specified");
  else report(version, letterLabelProblems(version));
}

function checkParamKind(paramKind: Field): void {
  if (!paramKind.exists) return;
  checkParamVersion(paramKind.at("apiVersion"));
  const kind = paramKind.at("kind");
  const problems = kind.required() ? letterLabelProblems(kind.text.toLowerCase()) : [];
  if (problems.length > 0) kind.invalid(`may have mixed case, but should otherwise match: ${problems.join(",")}`);
}

export const admissionPolicy: Strategy = {
  takesPlainFinalizers: true,
  defaults(draft) {
    draft.ensure("spec").fillUnset({ failurePolicy: "Fail" });
    defaultMatching(draft.at("spec.matchConstraints"));
  },
  validate(object) {
    const spec = object.at("spec");
    oneOfIfSet(spec.at("failurePolicy"), "Fail", "Ignore");
    checkParamKind(spec.at("paramKind"));
    if (spec.at("matchConstraints").required()) {
      checkMatchResources(spec.at("matchConstraints"));
      spec.at("matchConstraints.resourceRules").required();
    }
    checkMatchConditions(spec.at("matchConditions"), spec.at("paramKind").exists);
    checkPolicyExpressions(spec, object.at("metadata.name").text);
  },
  validateStatus(object) {
    for (const warning of object.each("status.typeChecking.expressionWarnings")) {
      warning.at("warning").required();
      checkFieldRef(warning.at("fieldRef"));
    }
    checkConditions(object.at("status.conditions"));
  },
  statusIgnores: USER_METADATA,
};
