import { subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "./field";
import { checkSelector } from "./selector-checks";
import type { Strategy } from "./strategy";

const GROUP = "rbac.authorization.k8s.io";

const role: Strategy = {
  validate(object) {
    const selectors = object.at("aggregationRule.clusterRoleSelectors");
    if (object.at("aggregationRule").exists)
      selectors.required("at least one clusterRoleSelector required if aggregationRule is non-nil");
    for (const selector of selectors.each()) checkSelector(selector);
    for (const rule of object.each("rules")) {
      const urls = rule.at("nonResourceURLs");
      rule.at("verbs").required("verbs must contain at least one value");
      if (urls.isEmpty) {
        rule.at("apiGroups").required("resource rules must supply at least one api group");
        rule.at("resources").required("resource rules must supply at least one resource");
      } else if (object.at("kind").text === "Role") urls.invalid("namespaced rules cannot apply to non-resource URLs");
      else if (!rule.at("resources").isEmpty)
        urls.invalid("rules cannot apply to both regular resources and non-resource URLs");
    }
  },
};

const roleBinding: Strategy = {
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

function keepSecretNames(draft: Field): void {
  for (const secret of draft.each("secrets"))
    for (const key of secret.keys) if (key !== "name") secret.set(key, undefined);
}

const serviceAccount: Strategy = { onCreate: keepSecretNames, onUpdate: keepSecretNames };

export const rbacKinds = {
  ClusterRole: role,
  ClusterRoleBinding: roleBinding,
  Role: role,
  RoleBinding: roleBinding,
  ServiceAccount: serviceAccount,
};
