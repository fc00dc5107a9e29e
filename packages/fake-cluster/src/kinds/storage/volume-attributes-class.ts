import type { Strategy } from "../strategy";
import { checkParameters, checkProvisioner, forbidUpdates } from "./class-checks";

export const volumeAttributesClass: Strategy = {
  validate(object) {
    checkProvisioner(object.at("driverName"));
    checkParameters(object.at("parameters"));
    if (object.at("parameters").isEmpty) object.at("parameters").missing("must contain at least one key/value pair");
  },
  validateUpdate: (object, old) => forbidUpdates(object, old, "driverName", "parameters"),
};
