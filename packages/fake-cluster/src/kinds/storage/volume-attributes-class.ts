import type { Strategy } from "../strategy";
import { forbidUpdates } from "./forbid-updates";

export const volumeAttributesClass: Strategy = {
  validate(object) {
    object.at("driverName").required();
    if (object.at("parameters").isEmpty) object.at("parameters").missing("must contain at least one key/value pair");
  },
  validateUpdate: (object, old) => forbidUpdates(object, old, "driverName", "parameters"),
};
