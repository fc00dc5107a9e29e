import {
  dnsLabelProblems,
  letterLabelProblems,
  pathSegmentProblems,
  qualifiedNameProblems,
  subdomainProblems,
} from "@hookrig/kube-client/internal";
import type { ObjectMeta } from "@hookrig/manifests";
import { type FieldError, forbidden, invalid, required } from "../fields/errors";
import { Field } from "../fields/field";
import { strategyOf } from "../kinds/index";
import { annotationErrors, checkFinalizerDomain, labelErrors } from "../kinds/shared/field-checks/metadata";
import type { Resource } from "../registry/resource";

const NAME_RULES = {
  pathSegment: pathSegmentProblems,
  subdomain: subdomainProblems,
  label: dnsLabelProblems,
  letterLabel: letterLabelProblems,
};

/** The kinds whose update holds `generateName` to no more than the rule of all names, that they fit into a path. */
const LAX_ON_UPDATE = new Set([
  ...["APIService", "CronJob", "CSIDriver", "CustomResourceDefinition", "DaemonSet", "Deployment", "Event"],
  ...["HorizontalPodAutoscaler", "Lease", "PodTemplate", "PriorityClass", "ReplicaSet", "ResourceQuota"],
  ...["ResourceSlice", "Service", "ServiceCIDR", "StatefulSet"],
]);

/** The kinds whose `/status` takes a finalizer with no domain. */
const LAX_IN_STATUS = ["CronJob", "FlowSchema", "PodDisruptionBudget", "PriorityLevelConfiguration"];

/** With `old`, what is as it was is not checked again. */
export function metadataErrors(
  resource: Resource,
  metadata: ObjectMeta,
  old?: ObjectMeta,
  subresource = "",
): FieldError[] {
  let errors = old ? transitionErrors(metadata, old) : nameErrors(resource, metadata);
  if (old && metadata.generateName !== old.generateName)
    errors = errors.concat(prefixErrors(resource, metadata, subresource));
  const { labels, annotations, ownerReferences, finalizers } = metadata;
  if (labels !== old?.labels) errors = errors.concat(labelErrors("metadata.labels", labels, old?.labels));
  if (annotations !== old?.annotations) {
    errors = errors.concat(annotationErrors("metadata.annotations", annotations, old?.annotations));
  }
  if (ownerReferences !== old?.ownerReferences) errors = errors.concat(ownerErrors(metadata));
  if (finalizers !== old?.finalizers) errors = errors.concat(finalizerErrors(resource, metadata, subresource));
  return errors;
}

function nameErrors(resource: Resource, { name, generateName, namespace, generation }: ObjectMeta): FieldError[] {
  const check = (path: string, shown: string, problems: string[]) => problems.map((text) => invalid(path, shown, text));
  const general = NAME_RULES[resource.nameRule];
  const rule =
    strategyOf(resource).nameProblems ??
    ((text: string, isPrefix: boolean) => general(isPrefix ? text.replace(/.-$/, "a") : text));
  return [
    ...(generateName ? check("metadata.generateName", generateName, rule(generateName, true)) : []),
    ...(name
      ? check("metadata.name", name, rule(name, false))
      : [required("metadata.name", "name or generateName is required")]),
    ...(namespace ? check("metadata.namespace", namespace, dnsLabelProblems(namespace)) : []),
    ...((generation ?? 0) < 0
      ? [invalid("metadata.generation", generation, "must be greater than or equal to 0")]
      : []),
  ];
}

function prefixErrors(resource: Resource, metadata: ObjectMeta, subresource: string): FieldError[] {
  const [path, { generateName = "" }] = ["metadata.generateName", metadata];
  const inPath = pathSegmentProblems(`${generateName}a`).map((text) => invalid(path, generateName, text));
  if (resource.custom || subresource !== "" || LAX_ON_UPDATE.has(resource.kind)) return inPath;
  return [...inPath, ...nameErrors(resource, metadata).filter(({ field }) => field === path)];
}

function transitionErrors(metadata: ObjectMeta, old: ObjectMeta): FieldError[] {
  const errors: FieldError[] = [];
  if (old.deletionTimestamp) {
    const had = new Set(old.finalizers);
    const added = (metadata.finalizers ?? []).filter((finalizer) => !had.has(finalizer)).sort();
    const detail = `no new finalizers can be added if the object is being deleted, found new finalizers []string{${added.map((name) => JSON.stringify(name)).join(", ")}}`;
    if (added.length > 0) errors.push(forbidden("metadata.finalizers", detail));
  }
  for (const key of ["name", "uid", "deletionTimestamp", "deletionGracePeriodSeconds"] as const) {
    if ((metadata[key] ?? undefined) !== old[key])
      errors.push(invalid(`metadata.${key}`, metadata[key], "field is immutable"));
  }
  return errors;
}

function ownerErrors({ ownerReferences = [] }: ObjectMeta): FieldError[] {
  const path = "metadata.ownerReferences";
  const errors: FieldError[] = [];
  for (const owner of ownerReferences) {
    const { apiVersion = "", kind, name, uid } = owner;
    if (!/^([^/]*\/)?[^/]+$/.test(apiVersion)) {
      errors.push(invalid(`${path}.apiVersion`, apiVersion, "version must not be empty"));
    }
    for (const [key, value] of Object.entries({ kind, name, uid })) {
      if (!value) errors.push(invalid(`${path}.${key}`, "", "must not be empty"));
    }
    if (apiVersion === "v1" && kind === "Event") {
      errors.push(invalid(path, inGoOrder(owner), "/v1, Kind=Event is disallowed from being an owner"));
    }
  }
  const [first, ...rivals] = ownerReferences
    .filter((owner) => owner.controller)
    .map(({ kind, name }) => `${kind}/${name}`);
  const rule = `Only one reference can have Controller set to true. Found "true" in references for ${first}`;
  return [...errors, ...rivals.map((rival) => invalid(path, ownerReferences.map(inGoOrder), `${rule} and ${rival}`))];
}

type Owner = NonNullable<ObjectMeta["ownerReferences"]>[number];

function inGoOrder({ apiVersion, kind, name, uid, controller, blockOwnerDeletion }: Owner): Map<string, unknown> {
  const members = Object.entries({ apiVersion, kind, name, uid, controller, blockOwnerDeletion });
  return new Map(members.filter(([, value]) => value !== undefined));
}

function finalizerErrors(resource: Resource, { finalizers = [] }: ObjectMeta, subresource: string): FieldError[] {
  const path = "metadata.finalizers";
  const errors = finalizers.flatMap((name) => qualifiedNameProblems(name).map((text) => invalid(path, name, text)));
  if (finalizers.includes("orphan") && finalizers.includes("foregroundDeletion")) {
    errors.push(invalid(path, finalizers, "finalizer orphan and foregroundDeletion cannot be both set"));
  }
  if (resource.custom || strategyOf(resource).takesPlainFinalizers) return errors;
  if (subresource === "status" && LAX_IN_STATUS.includes(resource.kind)) return errors;
  const list = Field.of({}).at(path).holding(finalizers);
  for (const finalizer of list.each()) checkFinalizerDomain(finalizer);
  return [...errors, ...list.errors];
}
