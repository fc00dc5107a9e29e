import type { Field } from "../../fields/field";
import { giveStorageClass } from "../shared/default-class";
import { compareAmounts, roundUpAmounts } from "../shared/field-checks/amounts";
import {
  checkClaimSpec,
  claimSpecWarnings,
  classAnnotationWarnings,
  defaultClaimSpec,
  dropGatedClaimFields,
} from "../shared/volume-claims";
import type { Strategy } from "../strategy";
import { checkClaimStatus, checkClaimUpdate } from "./claim-update-checks";

/** The older field takes only claims and snapshots. Each is filled in from the other. */
function pairDataSources(spec: Field, takesAnySource = false): void {
  const [source, reference] = [spec.at("dataSource"), spec.at("dataSourceRef")];
  const type = `${source.at("kind").text}.${source.at("apiGroup").text}`;
  if (reference.exists) {
    if (!reference.at("namespace").exists)
      spec.fill({ dataSource: reference.copy().set("namespace", undefined).value });
  } else if (takesAnySource || ["PersistentVolumeClaim.", "VolumeSnapshot.snapshot.storage.k8s.io"].includes(type))
    spec.set("dataSourceRef", source.value);
  else spec.set("dataSource", undefined);
}

export const persistentVolumeClaim: Strategy = {
  readsMetadata: "annotations",
  defaults(draft) {
    defaultClaimSpec(draft.ensure("spec"));
    const status = draft.ensure("status").fill({ phase: "Pending" });
    roundUpAmounts(status.at("capacity"));
    roundUpAmounts(status.at("allocatedResources"));
  },
  dropGated: (draft, old) => dropGatedClaimFields(draft.at("spec"), old?.at("spec")),
  onCreate(draft, cluster) {
    draft.set("status", { phase: "Pending" });
    pairDataSources(draft.at("spec"));
    // For a fixture with `serverDefaults`. A write has had its class from admission.
    giveStorageClass(draft, cluster);
  },
  onReseed(draft, old) {
    const spec = draft.at("spec");
    if (spec.at("storageClassName").value === undefined)
      spec.set("storageClassName", old.at("spec.storageClassName").value);
  },
  onUpdate(draft, old) {
    const hadSource = old.at("spec.dataSource").exists;
    // A fixture that has only one of the two stays so.
    if (hadSource === old.at("spec.dataSourceRef").exists) pairDataSources(draft.at("spec"), hadSource);
  },
  implied(fixture, next, { given }) {
    const size = "spec.resources.requests.storage";
    // Only a bound claim can grow.
    const grows = fixture.at(size).exists && compareAmounts(next.at(size), fixture.at(size)) > 0;
    if (!grows || given.at("status.phase").exists) return undefined;
    return (draft) => void draft.ensure("status").set("phase", "Bound");
  },
  validate: (object, _, old) => checkClaimSpec(object.at("spec"), old?.at("spec")),
  validateUpdate: checkClaimUpdate,
  validateStatus: (object) => checkClaimStatus(object.at("status")),
  warnings: (object) => [...classAnnotationWarnings(object), ...claimSpecWarnings(object.at("spec"))],
};
