import { letterLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { parseRequestUri } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";

const APPROVAL = "api-approved.kubernetes.io";

/** Here the server tells all problems of a name as one. */
export function checkLabel(label: Field, preface = "", text = label.text): void {
  const problems = letterLabelProblems(text);
  if (problems.length > 0) label.invalid(preface + problems.join(","));
}

export function checkOwnName(object: Field): void {
  const wanted = `${object.at("spec.names.plural").text}.${object.at("spec.group").text}`;
  for (const name of [object.at("metadata.generateName"), object.at("metadata.name")])
    if (name.exists && name.text !== wanted) name.invalid('must be spec.names.plural+"."+spec.group');
}

export function checkGroup(group: Field): void {
  if (!group.required()) return;
  const problems = subdomainProblems(group.text);
  if (problems.length > 0) group.invalid(problems.join(","));
  else if (!group.text.includes(".")) group.invalid("should be a domain with at least one dot");
}

/** For the names that are asked for, and those that are accepted. None is required here. */
export function checkNames(names: Field): void {
  const [kind, listKind] = [names.at("kind"), names.at("listKind")];
  for (const name of [names.at("plural"), names.at("singular")]) if (name.exists) checkLabel(name);
  for (const name of [kind, listKind])
    if (name.exists) checkLabel(name, "may have mixed case, but should otherwise match: ", name.text.toLowerCase());
  for (const name of names.each("shortNames")) checkLabel(name);
  if (kind.exists && kind.sameAs(listKind)) listKind.invalid("kind and listKind may not be the same");
  for (const name of names.each("categories")) checkLabel(name);
}

export function checkApproval(object: Field): void {
  if (!/(^|\.)(k8s|kubernetes)\.io$/.test(object.at("spec.group").text)) return;
  const approval = object.at("metadata.annotations").key(APPROVAL);
  const rule = `protected groups must have approval annotation "${APPROVAL}"`;
  const source = "see https://github.com/kubernetes/enhancements/pull/1111";
  if (!approval.required(`${rule}, ${source}`)) return;
  if (!approval.text.startsWith("unapproved") && !parseRequestUri(approval.text)?.host)
    approval.invalid(`${rule} with either a URL or a reason starting with "unapproved", ${source}`);
}
