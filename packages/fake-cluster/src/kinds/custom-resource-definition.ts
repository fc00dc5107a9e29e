import type { JsonObject } from "@hookrig/core";
import { isObject, letterLabelProblems, subdomainProblems } from "@hookrig/core/internal";
import { checkCrdSchema } from "@hookrig/openapi-defaults/internal";
import { requireAll } from "./checks";
import { setCondition } from "./conditions";
import { CLEANUP_FINALIZER, condition, storageVersions } from "./definition-status";
import type { Field } from "./field";
import type { Strategy } from "./strategy";

const APPROVAL = "api-approved.kubernetes.io";

function checkNames(object: Field): void {
  const [name, group, names] = [object.at("metadata.name"), object.at("spec.group"), object.at("spec.names")];
  if (name.text !== `${names.at("plural").text}.${group.text}`)
    name.invalid('must be spec.names.plural+"."+spec.group');
  if (group.required() && !group.text.includes(".")) group.invalid("should be a domain with at least one dot");
  group.follows(subdomainProblems);
  for (const key of ["plural", "singular", "kind", "listKind"]) names.at(key).required();
  for (const one of [
    names.at("plural"),
    names.at("singular"),
    ...names.each("shortNames"),
    ...names.each("categories"),
  ]) {
    one.follows(letterLabelProblems);
  }
  for (const key of ["kind", "listKind"]) names.at(key).follows((text) => letterLabelProblems(text.toLowerCase()));
  if (/(^|\.)(k8s|kubernetes)\.io$/.test(group.text)) {
    object
      .at("metadata.annotations")
      .key(APPROVAL)
      .required(
        `protected groups must have approval annotation "${APPROVAL}", see https://github.com/kubernetes/enhancements/pull/1111`,
      );
  }
}

function checkVersions(versions: Field): void {
  const all = versions.each();
  // The server reports what all versions have in common under the older, top-level names.
  const common = (version: Field, key: string, path: string) =>
    all.every((other) => other.at(key).sameAs(version.at(key))) ? version.at(key).as(path) : version.at(key);
  for (const version of all) {
    if (version.at("name").required()) version.at("name").follows(letterLabelProblems);
    version.at("schema.openAPIV3Schema").required();
    const schema = common(version, "schema", "spec.validation").at("openAPIV3Schema");
    if (isObject(schema.value)) schema.errors.push(...checkCrdSchema(schema.value as JsonObject, schema.path));
    const scale = common(version, "subresources", "spec.subresources").at("scale");
    requireAll(scale, "specReplicasPath", "statusReplicasPath");
    for (const part of ["spec", "status"]) {
      scale
        .at(`${part}ReplicasPath`)
        .follows((path) => (path.startsWith(`.${part}.`) ? [] : [`should be a json path under .${part}`]));
    }
    for (const column of common(version, "additionalPrinterColumns", "spec.additionalPrinterColumns").each()) {
      requireAll(column, "name", "type", "jsonPath");
      column.at("type").oneOf("boolean", "date", "integer", "number", "string");
    }
  }
  const names = all.map((version) => version.at("name").text);
  if (new Set(names).size < names.length) versions.invalid("must contain unique version names", names);
  if (all.filter((version) => version.at("storage").isTrue).length !== 1) {
    versions.invalid("must have exactly one version marked as storage version", names);
  }
}

function noteStorageVersion(draft: Field): void {
  const stored = [
    ...draft.each("status.storedVersions").map(({ text }) => text),
    ...storageVersions(draft.at("spec")).slice(0, 1),
  ];
  draft.ensure("status").set("storedVersions", [...new Set(stored)]);
}

export const customResourceDefinition: Strategy = {
  defaults(draft) {
    const spec = draft.ensure("spec");
    const { text: kind } = spec.at("names.kind");
    if (kind !== "") spec.at("names").fill({ singular: kind.toLowerCase(), listKind: `${kind}List` });
    spec
      .fill({ conversion: { strategy: "None" } })
      .at("conversion.webhook.clientConfig.service")
      .fill({ port: 443 });
  },
  onCreate: noteStorageVersion,
  onUpdate: noteStorageVersion,
  validate(object) {
    checkNames(object);
    if (object.at("spec.scope").required()) object.at("spec.scope").oneOf("Cluster", "Namespaced");
    checkVersions(object.at("spec.versions"));
    object.at("spec.conversion.strategy").oneOf("None", "Webhook");
    const names = object.each("spec.versions").map((version) => version.at("name").text);
    if (object.at("status.storedVersions").isEmpty)
      object.at("status.storedVersions").invalid("must have at least one stored version", null);
    for (const stored of object.each("status.storedVersions")) {
      if (!names.includes(stored.text)) stored.invalid("must appear in spec.versions");
    }
  },
  validateUpdate: (object, old) =>
    object.immutable(old, "spec.scope", "spec.names.kind", "spec.group", "spec.names.plural"),
  statusIgnores: ["labels", "annotations", "finalizers", "ownerReferences"],
  onDelete(draft, server) {
    const finalizers = draft.each("metadata.finalizers").map(({ text }) => text);
    draft.at("metadata").set("finalizers", [...new Set([...finalizers, CLEANUP_FINALIZER])]);
    const message = "CustomResourceDefinition marked for deletion; CustomResource deletion will begin soon";
    setCondition(draft, server, condition("Terminating", "True", "InstanceDeletionPending", message));
  },
};
