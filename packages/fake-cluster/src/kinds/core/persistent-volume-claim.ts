import { refused } from "../../api/errors";
import type { Field } from "../../fields/field";
import type { ClusterView } from "../cluster-view";
import { compareAmounts, roundUpAmounts } from "../shared/field-checks/amounts";
import { copyOf } from "../shared/field-checks/basic";
import {
  checkClaimSpec,
  claimSpecWarnings,
  classAnnotationWarnings,
  defaultClaimSpec,
  dropGatedClaimFields,
} from "../shared/volume-claims";
import type { Strategy } from "../strategy";
import { checkClaimStatus, checkClaimUpdate } from "./claim-update-checks";

const CLASSES = "StorageClass.storage.k8s.io";
const DEFAULT_CLASS = "storageclass.kubernetes.io/is-default-class";

/** The older field takes only claims and snapshots. Each is filled in from the other. */
function pairDataSources(spec: Field, takesAnySource = false): void {
  const [source, reference] = [spec.at("dataSource"), spec.at("dataSourceRef")];
  const type = `${source.at("kind").text}.${source.at("apiGroup").text}`;
  if (reference.exists) {
    if (!reference.at("namespace").exists)
      spec.fill({ dataSource: copyOf(reference).set("namespace", undefined).value });
  } else if (takesAnySource || ["PersistentVolumeClaim.", "VolumeSnapshot.snapshot.storage.k8s.io"].includes(type))
    spec.set("dataSourceRef", source.value);
  else spec.set("dataSource", undefined);
}

function admitExpansion(draft: Field, old: Field, cluster: ClusterView): void {
  const size = "spec.resources.requests.storage";
  if (compareAmounts(draft.at(size), old.at(size)) <= 0) return;
  if (old.at("status.phase").text !== "Bound") return;
  const storageClass = cluster.store.get(CLASSES, "", old.at("spec.storageClassName").text);
  const claim = cluster.store.get(
    "PersistentVolumeClaim",
    old.at("metadata.namespace").text,
    old.at("metadata.name").text,
  );
  // A fixture need not bring its class.
  if (storageClass ? storageClass.allowVolumeExpansion === true : claim && cluster.isFixture(claim)) return;
  throw refused(
    { group: "", plural: "persistentvolumeclaims" },
    old.at("metadata.name").text,
    "only dynamically provisioned pvc can be resized and the storageclass that provisions the pvc must support resize",
  );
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
  onCreate(draft, { store }) {
    draft.set("status", { phase: "Pending" });
    pairDataSources(draft.at("spec"));
    if (draft.at("spec.storageClassName").value !== undefined) return;
    const marked = store.all(CLASSES).findLast(({ metadata }) => metadata.annotations?.[DEFAULT_CLASS] === "true");
    draft.at("spec").set("storageClassName", marked?.metadata.name);
  },
  onReseed(draft, old) {
    const spec = draft.at("spec");
    if (spec.at("storageClassName").value === undefined)
      spec.set("storageClassName", old.at("spec.storageClassName").value);
  },
  onUpdate(draft, old, cluster) {
    const hadSource = old.at("spec.dataSource").exists;
    // A fixture that has only one of the two stays so.
    if (hadSource === old.at("spec.dataSourceRef").exists) pairDataSources(draft.at("spec"), hadSource);
    admitExpansion(draft, old, cluster);
  },
  validate: (object, _, old) => checkClaimSpec(object.at("spec"), old?.at("spec")),
  validateUpdate: checkClaimUpdate,
  validateStatus: (object) => checkClaimStatus(object.at("status")),
  warnings: (object) => [...classAnnotationWarnings(object), ...claimSpecWarnings(object.at("spec"))],
};
