import { pathSegmentProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { strictIpProblems } from "../shared/field-checks/addresses";
import { requireThat } from "../shared/field-checks/basic";
import { isUnchanged } from "../shared/field-checks/pointers";
import { asStruct, reportInvalid } from "../shared/field-checks/shown";
import type { Strategy } from "../strategy";

export const ipAddress: Strategy = {
  nameProblems: strictIpProblems,
  validate(object) {
    const parent = object.at("spec.parentRef");
    if (!parent.required()) return;
    parent.at("group").follows(subdomainProblems);
    requireThat(parent.at("resource"), pathSegmentProblems);
    requireThat(parent.at("name"), pathSegmentProblems);
    parent.at("namespace").follows(pathSegmentProblems);
  },
  validateUpdate(object, old) {
    const parent = object.at("spec.parentRef");
    if (!isUnchanged(parent, old.at("spec.parentRef")))
      reportInvalid(
        parent,
        asStruct(parent, { Group: "", Resource: "", Namespace: "", Name: "" }),
        "field is immutable",
      );
  },
};
