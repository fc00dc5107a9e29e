import { letterLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { setCondition } from "../shared/conditions";
import { type Strategy, USER_METADATA } from "../strategy";
import { CLEANUP_FINALIZER, condition, storageVersions } from "./definition-status";
import { checkVersions } from "./version-checks";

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
  for (const key of ["kind", "listKind"])
    names
      .at(key)
      .follows((text) =>
        letterLabelProblems(text.toLowerCase()).map(
          (problem) => `may have mixed case, but should otherwise match: ${problem}`,
        ),
      );
  if (names.at("kind").exists && names.at("kind").sameAs(names.at("listKind")))
    names.at("listKind").invalid("kind and listKind may not be the same");
  if (/(^|\.)(k8s|kubernetes)\.io$/.test(group.text)) {
    const approval = object.at("metadata.annotations").key(APPROVAL);
    const [rule, source] = [
      `protected groups must have approval annotation "${APPROVAL}"`,
      "see https://github.com/kubernetes/enhancements/pull/1111",
    ];
    if (approval.required(`${rule}, ${source}`) && !/^(unapproved|[a-z]+:\/\/[^/])/i.test(approval.text)) {
      approval.invalid(`${rule} with either a URL or a reason starting with "unapproved", ${source}`);
    }
  }
}

/** The server reports the webhook's fields under their older names. */
function checkConversion(conversion: Field): void {
  const strategy = conversion.at("strategy");
  const client = conversion.at("webhook.clientConfig").as("spec.conversion.webhookClientConfig");
  const versions = conversion.at("webhook.conversionReviewVersions").as("spec.conversion.conversionReviewVersions");
  strategy.oneOf("None", "Webhook");
  if (strategy.text === "Webhook") {
    client.required("required when strategy is set to Webhook");
    versions.required();
  } else {
    for (const field of [client, versions])
      if (!field.isEmpty) field.forbidden("should not be set when strategy is not set to Webhook");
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
    checkConversion(object.at("spec.conversion"));
    const preserves = object.at("spec.preserveUnknownFields");
    if (preserves.isTrue)
      preserves.invalid(
        "cannot set to true, set x-kubernetes-preserve-unknown-fields to true in spec.versions[*].schema instead",
      );
    const names = object.each("spec.versions").map((version) => version.at("name").text);
    if (object.at("status.storedVersions").isEmpty)
      object.at("status.storedVersions").invalid("must have at least one stored version", null);
    for (const stored of object.each("status.storedVersions")) {
      if (!names.includes(stored.text))
        stored.invalid(
          `missing from spec.versions; ${stored.text} was previously a storage version, and must remain in spec.versions until a storage migration ensures no data remains persisted in ${stored.text} and removes ${stored.text} from status.storedVersions`,
        );
    }
  },
  validateUpdate: (object, old) =>
    object.immutable(old, "spec.scope", "spec.names.kind", "spec.group", "spec.names.plural"),
  takesPlainFinalizers: true,
  statusIgnores: USER_METADATA,
  onDelete(draft, cluster) {
    const finalizers = draft.each("metadata.finalizers").map(({ text }) => text);
    draft.at("metadata").set("finalizers", [...new Set([...finalizers, CLEANUP_FINALIZER])]);
    const message = "CustomResourceDefinition marked for deletion; CustomResource deletion will begin soon";
    setCondition(draft, cluster, condition("Terminating", "True", "InstanceDeletionPending", message));
  },
};
