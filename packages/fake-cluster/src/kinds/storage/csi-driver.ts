import type { Strategy } from "../strategy";

export const csiDriver: Strategy = {
  defaults(draft) {
    const flags = {
      attachRequired: true,
      podInfoOnMount: false,
      storageCapacity: false,
      requiresRepublish: false,
      seLinuxMount: false,
    };
    draft
      .ensure("spec")
      .fill({ ...flags, volumeLifecycleModes: ["Persistent"], fsGroupPolicy: "ReadWriteOnceWithFSType" });
  },
  validate: (object) => object.at("spec.fsGroupPolicy").oneOf("File", "None", "ReadWriteOnceWithFSType"),
  generationFollows: ["spec"],
  validateUpdate: (object, old) => object.immutable(old, "spec.attachRequired", "spec.volumeLifecycleModes"),
};
