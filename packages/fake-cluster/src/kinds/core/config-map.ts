import { tooLong } from "../../fields/errors";
import type { Strategy } from "../strategy";
import { checkData, checkFrozen, MAX_DATA_SIZE } from "./data-checks";

export const configMap: Strategy = {
  validate(object) {
    const [data, binaryData] = [object.at("data"), object.at("binaryData")];
    if (checkData(data, "utf8") + checkData(binaryData, "base64") > MAX_DATA_SIZE)
      object.report(tooLong("[]", MAX_DATA_SIZE));
    for (const key of binaryData.keys) {
      if (data.key(key).value !== undefined) data.key(key).invalid("duplicate of key present in binaryData", key);
    }
  },
  validateUpdate: (object, old) => checkFrozen(object, old, "data", "binaryData"),
};
