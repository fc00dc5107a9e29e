import { checkAmount } from "../shared/field-checks/amounts";
import type { Strategy } from "../strategy";

const QUOTA_NAMES =
  /\/|^(requests\.)?hugepages-|^((requests|limits)\.)?(cpu|memory|ephemeral-storage)$|^(requests\.storage|pods|resourcequotas|replicationcontrollers|secrets|configmaps|persistentvolumeclaims|services(\.(nodeports|loadbalancers))?)$/;

export const resourceQuota: Strategy = {
  validate(object) {
    const hard = object.at("spec.hard");
    for (const name of hard.keys) {
      if (!QUOTA_NAMES.test(name)) hard.key(name).invalid("must be a standard resource for quota", name);
      checkAmount(hard.key(name));
    }
  },
  validateUpdate: (object, old) => object.immutable(old, "spec.scopes"),
};
