import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import type { Strategy } from "../strategy";
import { forbidUpdates } from "./forbid-updates";

export const storageClass: Strategy = {
  defaults: (draft) => void draft.fill({ reclaimPolicy: "Delete", volumeBindingMode: "Immediate" }),
  validate(object) {
    if (object.at("provisioner").required())
      object.at("provisioner").follows((text) => qualifiedNameProblems(text.toLowerCase()));
    object.at("reclaimPolicy").oneOf("Delete", "Retain");
    object.at("volumeBindingMode").oneOf("Immediate", "WaitForFirstConsumer");
  },
  validateUpdate(object, old) {
    forbidUpdates(object, old, "parameters", "provisioner", "reclaimPolicy");
    object.immutable(old, "volumeBindingMode");
  },
};
