// The selectors of an access review. RBAC goes by none of them, but the server checks them and tells of those it drops.
import { isApiError } from "@hookrig/kube-client";
import {
  labelMatcher,
  labelValueProblems,
  parseFieldSelector,
  qualifiedNameProblems,
} from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";

const takesValues = (requirement: Field) => ["In", "NotIn"].includes(requirement.at("operator").text);
const takesNone = (requirement: Field) => ["Exists", "DoesNotExist"].includes(requirement.at("operator").text);

export function checkSelectors(attributes: Field): void {
  for (const requirement of checkedRequirements(attributes.at("fieldSelector"))) {
    requirement.at("key").required("must be specified");
    checkValueCount(requirement);
  }
  for (const requirement of checkedRequirements(attributes.at("labelSelector"))) {
    checkValueCount(requirement);
    requirement.at("key").mustFollow(qualifiedNameProblems);
    for (const value of requirement.each("values")) value.follows(labelValueProblems);
  }
}

function checkedRequirements(selector: Field): Field[] {
  const [raw, requirements] = [selector.at("rawSelector"), selector.at("requirements")];
  if (raw.exists && !requirements.isEmpty) raw.invalid("may not specified at the same time as requirements");
  if (selector.exists && !raw.exists) {
    requirements.required(`when ${selector.path} is specified, requirements or rawSelector is required`);
  }
  return requirements.each();
}

/** An unknown operator passes, since a newer client may have sent it. */
function checkValueCount(requirement: Field): void {
  const values = requirement.at("values");
  if (takesValues(requirement)) values.required("must be specified when `operator` is 'In' or 'NotIn'");
  if (takesNone(requirement) && !values.isEmpty) {
    values.forbidden("may not be specified when `operator` is 'Exists' or 'DoesNotExist'");
  }
}

export function describeIgnoredSelectors(attributes: Field): string {
  return [
    ...describeIgnored(
      attributes.at("fieldSelector"),
      parseFieldSelector,
      (one) => takesValues(one) && one.each("values").length === 1,
    ),
    ...describeIgnored(attributes.at("labelSelector"), labelMatcher, (one) => takesValues(one) || takesNone(one)),
  ].join("; ");
}

function describeIgnored(
  selector: Field,
  parse: (text: string) => unknown,
  isUsable: (one: Field) => boolean,
): string[] {
  const requirements = selector.each("requirements");
  const usable = requirements.filter(isUsable).length;
  if (usable === requirements.length && parses(parse, selector.at("rawSelector").text)) return [];
  return [`${selector.path} ${usable > 0 ? "partially " : ""}ignored due to parse error`];
}

function parses(parse: (text: string) => unknown, text: string): boolean {
  try {
    parse(text);
    return true;
  } catch (error) {
    if (isApiError(error)) return false;
    throw error;
  }
}
