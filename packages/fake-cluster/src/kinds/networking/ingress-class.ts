import { dnsLabelProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { checkDomainPath } from "../shared/field-checks/domains";
import type { Strategy } from "../strategy";
import { checkReference } from "./references";

function checkParameters(parameters: Field): void {
  checkReference(parameters);
  const [scope, namespace] = [parameters.at("scope"), parameters.at("namespace")];
  const reason = `\`parameters.scope\` is set to '${scope.text}'`;
  scope.mustBeOneOf("Cluster", "Namespace");
  if (scope.text === "Cluster" && namespace.isSet) namespace.forbidden(reason);
  if (scope.text !== "Namespace") return;
  if (namespace.isSet) namespace.mustFollow(dnsLabelProblems);
  else namespace.missing(reason);
}

export const ingressClass: Strategy = {
  defaults: (draft) => void draft.at("spec.parameters").fillUnset({ scope: "Cluster" }),
  validate(object, _, old) {
    const [controller, parameters] = [object.at("spec.controller"), object.at("spec.parameters")];
    if (old && !controller.sameAs(old.at("spec.controller"))) controller.invalid("field is immutable");
    controller.atMostBytes(250);
    checkDomainPath(controller);
    if (parameters.exists) checkParameters(parameters);
  },
};
