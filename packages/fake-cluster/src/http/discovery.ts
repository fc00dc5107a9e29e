import type { Resource } from "../registry/resource";
import { compareVersions } from "../registry/version-order";

export const AGGREGATED_DISCOVERY = "application/json;g=apidiscovery.k8s.io;v=v2;as=APIGroupDiscoveryList";

/** The served resources by group and version, each in the order of preference. */
type Groups = Map<string, Map<string, Resource[]>>;

function groupsOf(served: readonly Resource[]): Groups {
  const groups: Groups = new Map();
  for (const { group } of served) groups.set(group, new Map());
  for (const resource of served.toSorted((a, b) => compareVersions(a.version, b.version))) {
    const versions = groups.get(resource.group);
    versions?.set(resource.version, [...(versions.get(resource.version) ?? []), resource]);
  }
  return groups;
}

/** The document of `/api`, `/apis`, or a group or version below them; undefined if there is none. */
export function discoveryDocument(served: readonly Resource[], segments: string[], host: string): object | undefined {
  const groups = groupsOf(served);
  const [group, version] = segments[0] === "api" ? ["", segments[1]] : segments.slice(1);
  if (group === undefined) {
    const named = [...groups].filter(([name]) => name !== "");
    return {
      kind: "APIGroupList",
      apiVersion: "v1",
      groups: named.map(([name, versions]) => describeGroup(name, versions)),
    };
  }
  const versions = groups.get(group);
  if (!versions) return undefined;
  if (version !== undefined) {
    const resources = versions.get(version);
    const groupVersion = resources?.[0]?.apiVersion;
    const type = { kind: "APIResourceList", ...(group ? { apiVersion: "v1" } : {}) };
    return resources && { ...type, groupVersion, resources: resources.flatMap(describeResource) };
  }
  if (group !== "") return { kind: "APIGroup", apiVersion: "v1", ...describeGroup(group, versions) };
  const serverAddressByClientCIDRs = [{ clientCIDR: "0.0.0.0/0", serverAddress: host }];
  return { kind: "APIVersions", versions: [...versions.keys()], serverAddressByClientCIDRs };
}

/** All of `/api` or of `/apis` in one answer, as newer clients ask for it. */
export function aggregatedDiscovery(served: readonly Resource[], isCore: boolean): object {
  const items = [...groupsOf(served)]
    .filter(([name]) => (name === "") === isCore)
    .map(([name, versions]) => ({
      metadata: isCore ? {} : { name },
      versions: [...versions].map(([version, resources]) => ({
        version,
        resources: resources.map(describeAggregated),
        freshness: "Current",
      })),
    }));
  return { kind: "APIGroupDiscoveryList", apiVersion: "apidiscovery.k8s.io/v2", metadata: {}, items };
}

function describeGroup(name: string, byVersion: Map<string, Resource[]>) {
  const versions = [...byVersion.keys()].map((version) => ({ groupVersion: `${name}/${version}`, version }));
  return { name, versions, preferredVersion: versions[0] };
}

function aliases({ shortNames, categories }: Resource) {
  return { ...(shortNames.length > 0 ? { shortNames } : {}), ...(categories.length > 0 ? { categories } : {}) };
}

function describeResource(resource: Resource): object[] {
  const { plural, singular, namespaced, kind, verbs } = resource;
  return [
    { name: plural, singularName: singular, namespaced, kind, verbs, ...aliases(resource) },
    ...Object.entries(resource.subresources).map(([name, subresource]) => ({
      name: `${plural}/${name}`,
      singularName: "",
      namespaced,
      ...subresource,
    })),
  ];
}

function describeAggregated(resource: Resource): object {
  const own = resource.builtIn ? { group: "", version: "" } : resource;
  const responseKind = ({
    group = own.group,
    version = own.version,
    kind,
  }: {
    group?: string;
    version?: string;
    kind: string;
  }) => ({ group, version, kind });
  const subresources = Object.entries(resource.subresources).map(([name, subresource]) => ({
    subresource: name,
    responseKind: responseKind(subresource),
    verbs: subresource.verbs,
  }));
  return {
    resource: resource.plural,
    responseKind: responseKind({ kind: resource.kind }),
    scope: resource.namespaced ? "Namespaced" : "Cluster",
    singularResource: resource.singular,
    verbs: resource.verbs,
    ...aliases(resource),
    ...(subresources.length > 0 ? { subresources } : {}),
  };
}
