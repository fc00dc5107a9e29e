import { requireAll } from "../shared/field-checks/basic";
import type { Strategy } from "../strategy";

export const certificateSigningRequest: Strategy = {
  validate: (object) => requireAll(object.at("spec"), "request", "signerName", "usages"),
  onUpdate: (draft, old) => void draft.set("spec", old.at("spec").value),
  parts: {
    approval: {
      take: (draft, written) => void draft.ensure("status").set("conditions", written.at("status.conditions").value),
    },
  },
};
