import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import { NAMESPACE_RESOURCE, refused } from "../../api/errors";
import type { Field } from "../../fields/field";
import { checkFinalizerDomain } from "../shared/field-checks/metadata";
import { type Strategy, USER_METADATA } from "../strategy";
import { isProtectedNamespace, NAME_LABEL } from "./namespace-names";

function labelWithName(draft: Field): void {
  const { text } = draft.at("metadata.name");
  if (text !== "") draft.ensure("metadata.labels").set(NAME_LABEL, text);
}

function holdForContents(draft: Field): void {
  const finalizers = draft.each("spec.finalizers").map(({ text }) => text);
  if (!finalizers.includes("kubernetes")) draft.ensure("spec").set("finalizers", [...finalizers, "kubernetes"]);
}

function checkFinalizer(finalizer: Field): void {
  finalizer.mustFollow(qualifiedNameProblems);
  checkFinalizerDomain(finalizer);
}

export const namespace: Strategy = {
  readsMetadata: "labels",
  defaults(draft) {
    labelWithName(draft);
    draft.ensure("status").fill({ phase: "Active" });
  },
  onCreate(draft) {
    labelWithName(draft);
    holdForContents(draft);
    draft.set("status", { phase: "Active" });
  },
  onUpdate: (draft, old) => void draft.set("spec", old.at("spec").value),
  validateCreate(object) {
    for (const finalizer of object.each("spec.finalizers")) checkFinalizer(finalizer.as("spec.finalizers"));
  },
  validateStatus(object) {
    const phase = object.at("status.phase").as("status.Phase");
    if (!object.at("metadata.deletionTimestamp").exists) {
      if (phase.text !== "Active") phase.invalid("may only be 'Active' if `deletionTimestamp` is empty");
    } else if (phase.text !== "Terminating")
      phase.invalid("may only be 'Terminating' if `deletionTimestamp` is not empty");
  },
  parts: {
    finalize: {
      take(draft, written) {
        draft.ensure("spec").set("finalizers", written.at("spec.finalizers").value);
        for (const key of USER_METADATA) draft.at("metadata").set(key, written.at("metadata").at(key).value);
      },
      validate: (object) => object.each("spec.finalizers").forEach(checkFinalizer),
    },
  },
  fields: { "status.phase": (object) => object.at("status.phase").text || "Active" },
  onDelete(draft) {
    const { text: name } = draft.at("metadata.name");
    if (isProtectedNamespace(name)) throw refused(NAMESPACE_RESOURCE, name, "this namespace may not be deleted");
    holdForContents(draft);
    draft.ensure("status").set("phase", "Terminating");
  },
  isHeld: (object) => !object.at("spec.finalizers").isEmpty,
};
