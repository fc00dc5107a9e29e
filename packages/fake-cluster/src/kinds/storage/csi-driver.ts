import type { Field } from "../../fields/field";
import { checkDistinct } from "../shared/field-checks/basic";
import { oneOfIfSet } from "../shared/field-checks/pointers";
import { dropFeature } from "../shared/gates";
import type { Strategy } from "../strategy";

function checkTokenRequests(spec: Field): void {
  const audiences = new Set<string>();
  for (const request of spec.each("tokenRequests")) {
    const lifetime = request.at("expirationSeconds");
    if (!checkDistinct(request.at("audience"), audiences) || lifetime.number === undefined) continue;
    if (lifetime.number < 600) lifetime.invalid("may not specify a duration less than 10 minutes");
    if (lifetime.number > 2 ** 32) lifetime.invalid("may not specify a duration larger than 2^32 seconds");
  }
}

export const csiDriver: Strategy = {
  defaults(draft) {
    draft.ensure("spec").fillUnset({
      attachRequired: true,
      podInfoOnMount: false,
      storageCapacity: false,
      requiresRepublish: false,
      seLinuxMount: false,
      volumeLifecycleModes: ["Persistent"],
      fsGroupPolicy: "ReadWriteOnceWithFSType",
    });
  },
  dropGated: (draft, old) => dropFeature(draft, old, "spec.nodeAllocatableUpdatePeriodSeconds"),
  validate(object) {
    const spec = object.at("spec");
    const [modes, period] = [spec.at("volumeLifecycleModes"), spec.at("nodeAllocatableUpdatePeriodSeconds")];
    oneOfIfSet(spec.at("fsGroupPolicy"), "File", "None", "ReadWriteOnceWithFSType");
    checkTokenRequests(spec);
    for (const mode of modes.each()) mode.as(modes.path).mustBeOneOf("Persistent", "Ephemeral");
    if ((period.number ?? 10) < 10) period.invalid("must be greater than or equal to 10 seconds");
  },
  validateUpdate(object, old) {
    // The server misspells the field.
    const attaches = object.at("spec.attachRequired").as("spec.attachedRequired");
    if (!attaches.sameAs(old.at("spec.attachRequired"))) attaches.invalid("field is immutable");
    object.immutable(old, "spec.volumeLifecycleModes");
  },
  generationFollows: ["spec"],
};
