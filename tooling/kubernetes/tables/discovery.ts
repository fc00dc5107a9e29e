import { apiVersionOf } from "../../../packages/fake-cluster/src/registry/resource";
import { type Api, get } from "./api";

export interface GroupVersion {
  group: string;
  version: string;
  /** Only on a group's other versions. */
  preferred?: false;
}

/** What discovery tells of one served version of a kind. */
export interface DiscoveredKind extends GroupVersion {
  kind: string;
  plural: string;
  singular: string;
  shortNames: string[];
  categories: string[];
  namespaced: boolean;
  verbs: string[];
  subresources: Record<string, Pick<ApiResource, "group" | "version" | "kind" | "verbs">>;
}

interface ApiResource {
  name: string;
  singularName: string;
  namespaced: boolean;
  group?: string;
  version?: string;
  kind: string;
  verbs: string[];
  shortNames?: string[];
  categories?: string[];
}

interface ApiGroup {
  name: string;
  versions: { version: string }[];
  preferredVersion: { version: string };
}

export const apiVersion = ({ group, version }: GroupVersion): string => apiVersionOf(group, version);
export const rootOf = (served: GroupVersion): string => `/${served.group ? "apis" : "api"}/${apiVersion(served)}`;

/** In the server's order, which is the order in which clients prefer one kind to another of the same name. */
export async function servedVersions(api: Api): Promise<GroupVersion[]> {
  const core = await get<{ versions: string[] }>(api, "/api");
  const { groups } = await get<{ groups: ApiGroup[] }>(api, "/apis");
  return [
    ...core.versions.map((version) => ({ group: "", version })),
    ...groups.flatMap(({ name: group, versions, preferredVersion }) =>
      versions.map(({ version }) =>
        version === preferredVersion.version ? { group, version } : { group, version, preferred: false as const },
      ),
    ),
  ];
}

export async function servedKinds(api: Api, served: GroupVersion): Promise<DiscoveredKind[]> {
  const { resources } = await get<{ resources: ApiResource[] }>(api, rootOf(served));
  const subresourcesOf = (plural: string) =>
    resources
      .filter(({ name }) => name.startsWith(`${plural}/`))
      .map(({ name, group, version, kind, verbs }) => [
        name.slice(plural.length + 1),
        { group, version, kind, verbs: verbs.toSorted() },
      ]);
  return resources
    .filter(({ name }) => !name.includes("/"))
    .map(({ kind, name, singularName, shortNames = [], categories = [], namespaced, verbs }) => ({
      ...served,
      kind,
      plural: name,
      singular: singularName,
      shortNames,
      categories,
      namespaced,
      verbs: verbs.toSorted(),
      subresources: Object.fromEntries(subresourcesOf(name)),
    }));
}
