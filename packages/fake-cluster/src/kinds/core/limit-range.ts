import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import type { JsonObject } from "@hookrig/manifests";
import { compareAmounts } from "../shared/field-checks/amounts";
import type { Strategy } from "../strategy";

export const limitRange: Strategy = {
  defaults(draft) {
    for (const limit of draft.each("spec.limits").filter((one) => one.at("type").text === "Container")) {
      for (const [to, from] of [
        ["default", "max"],
        ["defaultRequest", "default"],
        ["defaultRequest", "min"],
      ] as const) {
        if (limit.at(from).keys.length > 0) limit.ensure(to).fill(limit.at(from).value as JsonObject);
      }
    }
  },
  validate(object) {
    for (const limit of object.each("spec.limits")) {
      limit.at("type").mustFollow(qualifiedNameProblems);
      for (const name of limit.at("min").keys) {
        const [least, most] = [limit.at("min").key(name), limit.at("max").key(name)];
        if (compareAmounts(least, most) > 0)
          least.invalid(`min value ${least.text} is greater than max value ${most.text}`);
      }
    }
  },
};
