import type { Strategy } from "../strategy";

export const controllerRevision: Strategy = {
  validate(object, _, old) {
    object.at("revision").atLeast(0);
    const data = object.at("data");
    if (old) object.immutable(old, "data");
    else if (!data.isSet) data.missing("data is mandatory");
    else if (typeof data.value !== "object" || Array.isArray(data.value))
      data.missing("data must be a valid JSON object");
  },
};
