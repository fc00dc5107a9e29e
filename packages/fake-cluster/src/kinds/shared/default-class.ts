import type { KubeObject } from "@hookrig/manifests";
import { compareBytes } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import type { ClusterView } from "../cluster-view";

export const STORAGE_CLASSES = "StorageClass.storage.k8s.io";
const CLASS_ANNOTATION = "volume.beta.kubernetes.io/storage-class";

/** Of the classes that one of these annotations marks, the name of the newest, and of those the first. */
export function defaultClassAmong(classes: KubeObject[], ...annotations: string[]): string | undefined {
  const [chosen] = classes
    .map(({ metadata }) => metadata)
    .filter((metadata) => annotations.some((key) => metadata.annotations?.[key] === "true"))
    .sort((a, b) => compareBytes(b.creationTimestamp ?? "", a.creationTimestamp ?? "") || compareBytes(a.name, b.name));
  return chosen?.name;
}

/** The old annotation wins over the field. An empty name asks for no class. */
export function storageClassOf(claim: Field): string | undefined {
  const places = [claim.at("metadata.annotations").key(CLASS_ANNOTATION), claim.at("spec.storageClassName")];
  return places.find(({ isSet }) => isSet)?.text;
}

export function giveStorageClass(claim: Field, { store }: ClusterView): void {
  if (storageClassOf(claim) !== undefined) return;
  const marks = ["storageclass.kubernetes.io/is-default-class", "storageclass.beta.kubernetes.io/is-default-class"];
  claim.at("spec").set("storageClassName", defaultClassAmong(store.all(STORAGE_CLASSES), ...marks));
}
