import { pathSegmentProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { strictIpProblems } from "../shared/field-checks/addresses";
import { requireThat } from "../shared/field-checks/basic";
import { keepInside } from "../shared/inner-form";
import type { Strategy } from "../strategy";

export const ipAddress: Strategy = {
  takesPrefixAsName: true,
  nameProblems: strictIpProblems,
  validate(object) {
    const parent = object.at("spec.parentRef");
    if (!parent.required()) return;
    parent.at("group").follows(subdomainProblems);
    requireThat(parent.at("resource"), pathSegmentProblems);
    requireThat(parent.at("name"), pathSegmentProblems);
    parent.at("namespace").follows(pathSegmentProblems);
  },
  validateUpdate: (object, old) => keepInside(object, old, "spec.parentRef", "networking.ParentReference"),
};
