import { tooLong } from "../../fields/errors";
import type { Strategy } from "../strategy";
import { checkData, checkFrozen, MAX_DATA_SIZE } from "./data-checks";

export const configMap: Strategy = {
  validate(object, _, old) {
    if (old) checkFrozen(object, old, "data", "binaryData");
    const [data, binaryData] = [object.at("data"), object.at("binaryData")];
    const size = checkData(data, "utf8");
    for (const key of binaryData.keys) {
      if (data.key(key).value !== undefined) data.key(key).invalid("duplicate of key present in binaryData", key);
    }
    if (size + checkData(binaryData, "base64") > MAX_DATA_SIZE) object.report(tooLong("[]", MAX_DATA_SIZE));
  },
};
