import type { Strategy } from "../strategy";

export const controllerRevision: Strategy = {
  validate(object) {
    object.at("data").required("data is mandatory");
    object.at("revision").atLeast(0);
  },
  validateUpdate: (object, old) => object.immutable(old, "data"),
};
