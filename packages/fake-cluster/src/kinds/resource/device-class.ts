import { dropFeature } from "../shared/gates";
import type { Strategy } from "../strategy";
import { checkDeviceConfig, checkDeviceSelectors } from "./device-settings";
import { checkList, MOST_ITEMS } from "./lists";

export const deviceClass: Strategy = {
  dropGated: (draft, old) => dropFeature(draft, old, "spec.extendedResourceName"),
  validate(object) {
    checkDeviceSelectors(object.at("spec.selectors"));
    checkList(object.at("spec.config"), MOST_ITEMS, checkDeviceConfig);
  },
};
