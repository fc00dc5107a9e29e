import { subdomainProblems } from "@hookrig/kube-client/internal";
import { refused } from "../api/errors";
import { notSupported } from "../field-errors";
import { compareAmounts } from "./amounts";
import { requireAll } from "./checks";
import type { ClusterView } from "./cluster-view";
import type { Field } from "./field";
import { checkNodeSelector, checkSelector } from "./selector-checks";
import type { Strategy } from "./strategy";
import { checkVolumeSource } from "./volume-checks";

const CLASSES = "StorageClass.storage.k8s.io";
const DEFAULT_CLASS = "storageclass.kubernetes.io/is-default-class";

function checkModes(spec: Field, detail?: string): void {
  const modes = spec.at("accessModes");
  modes.required(detail);
  for (const mode of modes.each())
    mode.as(modes.path).oneOf("ReadOnlyMany", "ReadWriteMany", "ReadWriteOnce", "ReadWriteOncePod");
  spec.at("volumeMode").oneOf("Block", "Filesystem");
}

// The server reports it without its parent.
const keepVolumeMode = (spec: Field, old: Field) => spec.as("").immutable(old, "volumeMode");

export function checkClaimSpec(spec: Field): void {
  checkModes(spec, "at least 1 access mode is required");
  checkSelector(spec.at("selector"));
  const size = spec.at("resources.requests.storage").as(`${spec.path}.resources[storage]`);
  if (size.required() && compareAmounts(size, 0) <= 0) size.invalid("must be greater than zero");
  spec.at("storageClassName").follows(subdomainProblems);
  for (const key of ["dataSource", "dataSourceRef"]) requireAll(spec.at(key), "name", "kind");
}

/** The older field takes only claims and snapshots. Each is filled in from the other. */
function pairDataSources(spec: Field): void {
  const [source, reference] = [spec.at("dataSource"), spec.at("dataSourceRef")];
  const type = `${source.at("kind").text}.${source.at("apiGroup").text}`;
  if (reference.exists) {
    if (!reference.at("namespace").exists) spec.fill({ dataSource: reference.value });
  } else if (["PersistentVolumeClaim.", "VolumeSnapshot.snapshot.storage.k8s.io"].includes(type))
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

const persistentVolumeClaim: Strategy = {
  defaults(draft) {
    draft.ensure("spec").fill({ volumeMode: "Filesystem" });
    draft.ensure("status").fill({ phase: "Pending" });
  },
  onCreate(draft, { store }) {
    draft.set("status", { phase: "Pending" });
    pairDataSources(draft.at("spec"));
    if (draft.at("spec.storageClassName").value !== undefined) return;
    const marked = store.all(CLASSES).findLast(({ metadata }) => metadata.annotations?.[DEFAULT_CLASS] === "true");
    draft.at("spec").set("storageClassName", marked?.metadata.name);
  },
  onUpdate(draft, old, cluster) {
    if (old.at("spec.dataSourceRef").exists) pairDataSources(draft.at("spec"));
    admitExpansion(draft, old, cluster);
  },
  validate: (object) => checkClaimSpec(object.at("spec")),
  validateUpdate(object, old) {
    const [spec, before] = [object.at("spec"), old.at("spec")];
    const free = ["volumeName", "storageClassName"].filter((key) => before.at(key).value === undefined);
    if (old.at("status.phase").text === "Bound") free.push("resources", "volumeAttributesClassName");
    if ([...spec.keys, ...before.keys].some((key) => !free.includes(key) && !spec.at(key).sameAs(before.at(key)))) {
      spec.forbidden(
        "spec is immutable after creation except resources.requests and volumeAttributesClassName for bound claims",
      );
    }
    const [size, capacity] = [spec.at("resources.requests.storage"), old.at("status.capacity.storage")];
    if (
      compareAmounts(size, before.at("resources.requests.storage")) < 0 &&
      compareAmounts(size, capacity) <= 0 &&
      capacity.exists
    ) {
      size.forbidden("field can not be less than status.capacity");
    }
    keepVolumeMode(spec, before);
  },
};

const VOLUME_SETTINGS =
  /^(capacity|accessModes|claimRef|persistentVolumeReclaimPolicy|storageClassName|mountOptions|volumeMode|nodeAffinity|volumeAttributesClassName)$/;
const sourcesOf = (spec: Field) => spec.keys.filter((key) => !VOLUME_SETTINGS.test(key));

const persistentVolume: Strategy = {
  defaults(draft) {
    draft
      .ensure("spec")
      .fill({ persistentVolumeReclaimPolicy: "Retain", volumeMode: "Filesystem" })
      .at("hostPath")
      .fill({ type: "" });
    draft.ensure("status").fill({ phase: "Pending" });
  },
  onCreate: (draft, cluster) =>
    void draft.set("status", { phase: "Pending", lastPhaseTransitionTime: cluster.timestamp() }),
  validate(object) {
    const spec = object.at("spec");
    checkModes(spec);
    const capacity = spec.at("capacity");
    if (capacity.isEmpty) capacity.missing();
    if (capacity.keys.join() !== "storage")
      capacity.report(notSupported(capacity.path, capacity.value ?? null, ["storage"]));
    else if (compareAmounts(capacity.key("storage"), 0) <= 0)
      capacity.key("storage").invalid("must be greater than zero");
    spec.at("storageClassName").follows(subdomainProblems);
    for (const type of sourcesOf(spec)) checkVolumeSource(type, spec.child(type));
    if (spec.at("nodeAffinity").exists)
      spec.at("nodeAffinity.required").required("must specify required node constraints");
    checkNodeSelector(spec.at("nodeAffinity.required"));
    spec.at("persistentVolumeReclaimPolicy").oneOf("Delete", "Recycle", "Retain");
    if (sourcesOf(spec).length === 0) spec.missing("must specify a volume type");
    if (spec.at("local").exists) spec.at("nodeAffinity").required("Local volume requires node affinity");
  },
  validateUpdate(object, old) {
    const [spec, before] = [object.at("spec"), old.at("spec")];
    if (sourcesOf(before).some((key) => !spec.at(key).sameAs(before.at(key)))) {
      spec.at("persistentvolumesource").forbidden("spec.persistentvolumesource is immutable after creation");
    }
    keepVolumeMode(spec, before);
    if (before.at("nodeAffinity").exists && !spec.at("nodeAffinity").sameAs(before.at("nodeAffinity"))) {
      spec
        .at("nodeAffinity")
        .as("nodeAffinity")
        .invalid("field is immutable, except for updating from beta label to GA");
    }
  },
};

export const storageKinds = { PersistentVolume: persistentVolume, PersistentVolumeClaim: persistentVolumeClaim };
