import type { Strategy } from "../strategy";

export const flowSchema: Strategy = {
  defaults(draft) {
    const spec = draft.ensure("spec");
    spec.set("matchingPrecedence", spec.at("matchingPrecedence").number || 1000);
  },
  validate: (object) =>
    void object.at("spec.priorityLevelConfiguration.name").required("must reference a priority level"),
};
