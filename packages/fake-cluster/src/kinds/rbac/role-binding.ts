import { pathSegmentProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { RBAC_GROUP } from "../../auth/question";
import type { Field } from "../../fields/field";
import type { Strategy } from "../strategy";

export const roleBinding: Strategy = {
  defaults(draft) {
    draft.ensure("roleRef").fill({ apiGroup: RBAC_GROUP });
    for (const subject of draft.each("subjects")) if (isUserOrGroup(subject)) subject.fill({ apiGroup: RBAC_GROUP });
  },
  validate: checkBinding,
  validateUpdate(object, old) {
    // The server lists each fault of an update twice.
    checkBinding(object);
    const roleRef = object.at("roleRef");
    if (roleRef.sameAs(old.at("roleRef"))) return;
    const text = (key: string) => roleRef.at(key).text;
    roleRef.invalid("cannot change roleRef", { APIGroup: text("apiGroup"), Kind: text("kind"), Name: text("name") });
  },
};

function checkBinding(object: Field): void {
  const isNamespaced = object.at("kind").text === "RoleBinding";
  object.at("roleRef.apiGroup").oneOf(RBAC_GROUP);
  object.at("roleRef.kind").mustBeOneOf(...(isNamespaced ? ["Role"] : []), "ClusterRole");
  if (object.at("roleRef.name").required()) object.at("roleRef.name").follows(pathSegmentProblems);
  for (const subject of object.each("subjects")) checkSubject(subject, isNamespaced);
}

function checkSubject(subject: Field, isNamespaced: boolean): void {
  subject.at("name").required();
  subject.at("kind").mustBeOneOf("ServiceAccount", "User", "Group");
  if (isUserOrGroup(subject)) subject.at("apiGroup").oneOf(RBAC_GROUP);
  if (subject.at("kind").text !== "ServiceAccount") return;
  subject.at("name").follows(subdomainProblems);
  subject.at("apiGroup").oneOf("");
  if (!isNamespaced) subject.at("namespace").required();
}

function isUserOrGroup(subject: Field): boolean {
  return ["User", "Group"].includes(subject.at("kind").text);
}
