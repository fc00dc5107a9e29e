import type { JsonObject, KubeObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import { apiVersionOf, type CustomVersion, qualified, type Resource, type Subresource } from "./resource";
import { compareVersions } from "./version-order";

/** A custom kind, with each version that is served. */
export interface Definition {
  table: string;
  namespaced: boolean;
  resources: readonly Resource[];
  /** All are absent for the short form. The `versions` are served or not, in the definition's order. */
  versions?: readonly Resource[];
  crdName?: string;
  spec?: CrdSpec;
}

interface CrdSpec {
  group: string;
  scope: string;
  names: CrdNames;
  versions: CrdVersion[];
  conversion?: { strategy?: string };
}

interface CrdNames {
  kind: string;
  plural: string;
  singular?: string;
  listKind?: string;
  shortNames?: string[];
  categories?: string[];
}

interface CrdVersion {
  name: string;
  served?: boolean;
  storage?: boolean;
  deprecated?: boolean;
  deprecationWarning?: string;
  schema?: { openAPIV3Schema?: JsonObject };
  additionalPrinterColumns?: JsonObject[];
  selectableFields?: { jsonPath?: string }[];
  subresources?: {
    status?: object;
    scale?: { specReplicasPath?: string; statusReplicasPath?: string; labelSelectorPath?: string };
  };
}

const VERBS = ["delete", "deletecollection", "get", "list", "patch", "create", "update", "watch"];
const SUBRESOURCE_VERBS = ["get", "patch", "update"];

const definitions = new WeakMap<CrdSpec, Definition>();

/** What keeps a manifest from defining a kind, if anything. */
export function whyUnusable({ apiVersion, spec }: KubeObject): string | undefined {
  if (apiVersion !== "apiextensions.k8s.io/v1")
    return `it is ${apiVersion}, and only apiextensions.k8s.io/v1 is served`;
  if (!isObject(spec) || !isName(spec.group)) return "it has no spec.group";
  const { names, scope, versions } = spec;
  if (!isObject(names) || !isName(names.kind) || !isName(names.plural)) return "spec.names needs a kind and a plural";
  if (scope !== "Namespaced" && scope !== "Cluster") return "spec.scope must be Namespaced or Cluster";
  if (
    !Array.isArray(versions) ||
    versions.length === 0 ||
    !versions.every((one) => isObject(one) && isName(one.name))
  ) {
    return "spec.versions must list versions, each with a name";
  }
  const lists = [names.shortNames, names.categories];
  for (const one of versions as JsonObject[]) lists.push(one.selectableFields, one.additionalPrinterColumns);
  if (lists.every((list) => Array.isArray(list ?? []))) return undefined;
  return "shortNames, categories, selectableFields and additionalPrinterColumns must be lists";
}

/** For a manifest that is usable, and whose spec never changes. */
export function definitionOf(crd: KubeObject): Definition {
  const spec = crd.spec as CrdSpec;
  let definition = definitions.get(spec);
  if (!definition) {
    const crdName = crd.metadata.name;
    const versions = spec.versions.map((version) => servedVersion(spec, version, crdName));
    const resources = versions.filter((_, at) => spec.versions[at]?.served !== false);
    const table = qualified(spec.names.kind, spec.group);
    definition = { table, namespaced: spec.scope === "Namespaced", resources, versions, crdName, spec };
    definitions.set(spec, definition);
  }
  return definition;
}

export function customResource(
  group: string,
  version: string,
  names: CrdNames,
  namespaced: boolean,
  custom: CustomVersion,
  more: { status: boolean; selectableFields?: string[] },
): Resource {
  const { kind, plural } = names;
  const subresources: Record<string, Subresource> = {};
  if (more.status) subresources.status = { kind, verbs: SUBRESOURCE_VERBS };
  if (custom.scale)
    subresources.scale = { group: "autoscaling", version: "v1", kind: "Scale", verbs: SUBRESOURCE_VERBS };
  return {
    group,
    version,
    apiVersion: apiVersionOf(group, version),
    kind,
    plural,
    singular: names.singular || kind.toLowerCase(),
    listKind: names.listKind || `${kind}List`,
    shortNames: names.shortNames ?? [],
    categories: names.categories ?? [],
    namespaced,
    builtIn: false,
    table: qualified(kind, group),
    verbs: VERBS,
    subresources,
    selectableFields: [
      "metadata.name",
      ...(namespaced ? ["metadata.namespace"] : []),
      ...(more.selectableFields ?? []),
    ],
    nameRule: "subdomain",
    generation: true,
    createOnUpdate: false,
    updateWithoutResourceVersion: false,
    deleteReturns: "Status",
    custom,
  };
}

function servedVersion(spec: CrdSpec, version: CrdVersion, crdName: string): Resource {
  const { group, names } = spec;
  const { scale, status } = version.subresources ?? {};
  const convertsByWebhook = spec.conversion?.strategy === "Webhook";
  const storage = spec.versions.find((one) => one.storage);
  const custom: CustomVersion = {
    crdName,
    schema: version.schema?.openAPIV3Schema,
    columns: version.additionalPrinterColumns,
    scale: scale && {
      replicas: dotted(scale.specReplicasPath),
      statusReplicas: dotted(scale.statusReplicasPath),
      selector: dotted(scale.labelSelectorPath) || undefined,
    },
    storage: storage && { apiVersion: apiVersionOf(group, storage.name), schema: storage.schema?.openAPIV3Schema },
    convertsByWebhook,
    deprecationWarning: version.deprecated ? (version.deprecationWarning ?? deprecationOf(spec, version)) : undefined,
  };
  return customResource(group, version.name, names, spec.scope === "Namespaced", custom, {
    status: isObject(status),
    selectableFields: version.selectableFields?.map((field) => dotted(field?.jsonPath)),
  });
}

/** It points to the best version that is served and not deprecated, if that is a later one. */
function deprecationOf({ group, names, versions }: CrdSpec, { name }: CrdVersion): string {
  const [better] = versions
    .filter((one) => one.served !== false && !one.deprecated && compareVersions(one.name, name) < 0)
    .sort((a, b) => compareVersions(a.name, b.name));
  const advice = better ? `; use ${group}/${better.name} ${names.kind}` : "";
  return `${group}/${name} ${names.kind} is deprecated${advice}`;
}

function dotted(jsonPath: unknown): string {
  return String(jsonPath ?? "").replace(/^\./, "");
}

function isName(value: unknown): boolean {
  return typeof value === "string" && value !== "";
}
