import { badRequest } from "@hookrig/kube-client/internal";
import type { KubeObject } from "@hookrig/manifests";
import { Field } from "../../fields/field";
import { rightsOf } from "../grants";
import { rolesOf } from "../roles";
import { userInfoOf } from "../user";
import type { Review } from "./review";

const namespaceIn = (review: KubeObject) => Field.of(review).at("spec.namespace").text;

export const rulesReview: Review = {
  check(written) {
    if (namespaceIn(written) === "") throw badRequest("no namespace on request");
  },

  answer(asked, server, request) {
    const { grants, problem } = rightsOf(rolesOf(server), userInfoOf(request), namespaceIn(asked));
    const rules = grants.flatMap((grant) => grant.rules);
    const status = {
      resourceRules: rules
        .filter(({ resources }) => resources.length > 0)
        .map(({ verbs, apiGroups, resources, resourceNames }) => ({
          verbs,
          ...(apiGroups.length > 0 && { apiGroups }),
          resources,
          ...(resourceNames.length > 0 && { resourceNames }),
        })),
      nonResourceRules: rules
        .filter(({ nonResourceURLs }) => nonResourceURLs.length > 0)
        .map(({ verbs, nonResourceURLs }) => ({ verbs, nonResourceURLs })),
      incomplete: false,
      ...(problem && { evaluationError: problem }),
    };
    return { kind: asked.kind, apiVersion: asked.apiVersion, metadata: {}, spec: {}, status };
  },
};
