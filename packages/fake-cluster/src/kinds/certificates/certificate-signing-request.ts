import type { Strategy } from "../strategy";
import { checkRequestSpec } from "./spec-checks";
import { checkRequestStatus, keepVerdicts, stampConditions } from "./status";

export const certificateSigningRequest: Strategy = {
  onCreateRequest(draft, { user: { username, uid, groups, extra } }) {
    const spec = draft.ensure("spec");
    spec.set("username", username).set("uid", uid).set("groups", groups).set("extra", extra);
    for (const key of ["uid", "groups", "extra"]) if (spec.at(key).isEmpty) spec.set(key, undefined);
  },
  onUpdate: (draft, old) => void draft.set("spec", old.at("spec").value),
  onStatusUpdate(draft, old, cluster) {
    keepVerdicts(draft, old);
    stampConditions(draft, old.at("status.conditions"), cluster);
  },
  validateCreate: (object) => checkRequestSpec(object.at("spec")),
  validateStatus: (object, old) => checkRequestStatus(object, old, "status"),
  unowned: { "": ["spec", "status"], status: ["spec", "status.conditions"], approval: ["spec", "status.certificate"] },
  parts: {
    approval: {
      take(draft, written, cluster) {
        const before = draft.at("status.conditions");
        draft.set("metadata", written.at("metadata").value);
        draft.ensure("status").set("conditions", written.at("status.conditions").value);
        stampConditions(draft, before, cluster);
      },
      validate: (object, old) => checkRequestStatus(object, old, "approval"),
    },
  },
};
