import { subdomainProblems } from "@hookrig/kube-client/internal";
import type { Strategy } from "../strategy";

const GROUP = "rbac.authorization.k8s.io";

export const roleBinding: Strategy = {
  defaults(draft) {
    draft.ensure("roleRef").fill({ apiGroup: GROUP });
    for (const subject of draft.each("subjects"))
      if (["User", "Group"].includes(subject.at("kind").text)) subject.fill({ apiGroup: GROUP });
  },
  validate(object) {
    const isNamespaced = object.at("kind").text === "RoleBinding";
    object.at("roleRef.apiGroup").oneOf(GROUP);
    object.at("roleRef.name").required();
    object.at("roleRef.kind").mustBeOneOf(...(isNamespaced ? ["Role"] : []), "ClusterRole");
    for (const subject of object.each("subjects")) {
      const isAccount = subject.at("kind").text === "ServiceAccount";
      if (subject.at("name").required() && isAccount) subject.at("name").follows(subdomainProblems);
      subject.at("kind").mustBeOneOf("ServiceAccount", "User", "Group");
      subject.at("apiGroup").oneOf(isAccount ? "" : GROUP);
      if (isAccount && !isNamespaced) subject.at("namespace").required();
    }
  },
  validateUpdate(object, old) {
    if (!object.at("roleRef").sameAs(old.at("roleRef"))) object.at("roleRef").invalid("cannot change roleRef");
  },
};
