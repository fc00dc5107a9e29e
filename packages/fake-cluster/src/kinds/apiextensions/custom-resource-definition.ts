import { subdomainProblems } from "@hookrig/kube-client/internal";
import { quote } from "@hookrig/manifests/internal";
import { KUBERNETES_FORMATS } from "../../custom-schemas/formats";
import type { Field } from "../../fields/field";
import { setCondition } from "../shared/conditions";
import { textsOf } from "../shared/field-checks/basic";
import type { Strategy } from "../strategy";
import { checkConversion, impliedWebhook, isEstablished } from "./conversion-checks";
import { CLEANUP_FINALIZER, condition, storageVersions } from "./definition-status";
import { checkApproval, checkGroup, checkNames, checkOwnName } from "./name-checks";
import { schemaParts } from "./schema-parts";
import { checkCommonParts, checkVersions } from "./version-checks";

function noteStorageVersion(draft: Field): void {
  const stored = [...textsOf(draft.at("status.storedVersions")), ...storageVersions(draft.at("spec")).slice(0, 1)];
  draft.ensure("status").set("storedVersions", stored.length > 0 ? [...new Set(stored)] : null);
}

function checkStoredVersions(object: Field): void {
  const stored = object.at("status.storedVersions");
  if (stored.isEmpty) {
    stored.invalid("must have at least one stored version", null);
    return;
  }
  for (const name of storageVersions(object.at("spec")))
    if (!textsOf(stored).includes(name)) stored.invalid(`must have the storage version ${name}`);
  const names = object.all("spec.versions.*.name").map(({ text }) => text);
  for (const version of stored.each().filter(({ text }) => !names.includes(text))) {
    const { text } = version;
    version.invalid(
      `missing from spec.versions; ${text} was previously a storage version, and must remain in spec.versions until a storage migration ensures no data remains persisted in ${text} and removes ${text} from status.storedVersions`,
    );
  }
}

const schemasIn = (definition: Field) => schemaParts(definition.all("spec.versions.*.schema.openAPIV3Schema"));

function unknownFormats(definition: Field): string[] {
  const known = Object.keys(KUBERNETES_FORMATS).map((name) => name.replaceAll("-", ""));
  return schemasIn(definition)
    .flatMap((part) => (part.at("type").text === "string" && part.at("format").text) || [])
    .filter((format) => !known.includes(format.replaceAll("-", "")));
}

export const customResourceDefinition: Strategy = {
  readsMetadata: "annotations",
  defaults(draft) {
    const spec = draft.ensure("spec");
    const { text: kind } = spec.at("names.kind");
    if (kind !== "") spec.at("names").fill({ singular: kind.toLowerCase(), listKind: `${kind}List` });
    const conversion = spec.fill({ conversion: { strategy: "None" } }).at("conversion");
    conversion.at("webhook.clientConfig.service").fill({ port: 443 });
    if (conversion.at("webhook").members().length === 0) conversion.set("webhook", undefined);
  },
  onCreate: noteStorageVersion,
  onUpdate: noteStorageVersion,
  implied: impliedWebhook,
  onStatusUpdate(draft) {
    if (draft.at("status.storedVersions").isEmpty) noteStorageVersion(draft);
  },
  validate(object, _, old) {
    const [spec, preserves] = [object.at("spec"), object.at("spec.preserveUnknownFields")];
    if (!old) checkOwnName(object);
    checkGroup(spec.at("group"));
    if (spec.at("scope").required()) spec.at("scope").oneOf("Cluster", "Namespaced");
    if (preserves.isTrue && schemasIn(object).some((part) => part.at("default").isSet))
      preserves.invalid("must be false in order to use defaults in the schema");
    checkVersions(spec);
    for (const key of ["plural", "singular", "kind", "listKind"]) spec.at(`names.${key}`).required();
    checkNames(spec.at("names"));
    checkCommonParts(spec);
    checkConversion(object, old);
    if (old && isEstablished(old)) object.immutable(old, "spec.scope", "spec.names.kind");
    if (old) object.immutable(old, "spec.group", "spec.names.plural");
    checkStoredVersions(object);
    checkApproval(object);
    if (preserves.isTrue && !old?.at("spec.preserveUnknownFields").isTrue) {
      preserves.invalid(
        "cannot set to true, set x-kubernetes-preserve-unknown-fields to true in spec.versions[*].schema instead",
      );
    }
  },
  validateStatus: (object) => checkNames(object.at("status.acceptedNames")),
  warnings(object, old) {
    if (old?.at("spec").value === object.at("spec").value) return [];
    const found = unknownFormats(object);
    const had = old && found.length > 0 ? unknownFormats(old) : [];
    return [...new Set(found)].flatMap((format) =>
      had.includes(format) ? [] : `unrecognized format ${quote(format)}`,
    );
  },
  nameProblems: (name, isPrefix) => subdomainProblems(isPrefix ? name.replace(/.-$/, "a") : name),
  takesPlainFinalizers: true,
  unowned: { status: ["metadata", "spec"] },
  onDelete(draft, cluster) {
    const finalizers = textsOf(draft.at("metadata.finalizers"));
    draft.at("metadata").set("finalizers", [...new Set([...finalizers, CLEANUP_FINALIZER])]);
    const message = "CustomResourceDefinition marked for deletion; CustomResource deletion will begin soon";
    setCondition(draft, cluster, condition("Terminating", "True", "InstanceDeletionPending", message));
  },
};
