import { isApiError } from "./api-error";
import { findKind, noKindMatch, type ServedKind } from "./kinds";

interface GroupList {
  groups: { preferredVersion?: { groupVersion: string }; versions: { groupVersion: string }[] }[];
}

interface ResourceList {
  resources: { name: string; singularName?: string; kind: string; namespaced: boolean; shortNames?: string[] }[];
}

/** The groups of Kubernetes itself. Others that end in `.k8s.io`, such as the Gateway API's, come from CRDs. */
const BUILT_IN_GROUP =
  /^([a-z]*|(admissionregistration|apiextensions|apiregistration|authentication|authorization|certificates|coordination|discovery|events|flowcontrol\.apiserver|networking|node|rbac\.authorization|resource|scheduling|storage)\.k8s\.io)$/;

export function apiRoot(apiVersion: string): string {
  return `${apiVersion.includes("/") ? "/apis" : "/api"}/${apiVersion.split("/").map(encodeURIComponent).join("/")}`;
}

/** Resolves kinds by asking the server. Its answers are kept, and asked for again when a kind is not among them. */
export function discoverKinds(
  get: (path: string) => Promise<unknown>,
): (apiVersion: string | undefined, kind: string) => Promise<ServedKind> {
  const known = new Map<string | undefined, ServedKind[]>();

  async function ofVersion(apiVersion: string): Promise<ServedKind[]> {
    const [version = "", group = ""] = apiVersion.split("/").reverse();
    const list = await get(apiRoot(apiVersion)).catch((error) => {
      if (isApiError(error) && error.code === 404) return { resources: [] };
      throw error;
    });
    return (list as ResourceList).resources
      .filter(({ name }) => !name.includes("/"))
      .map(({ name, singularName = "", kind, namespaced, shortNames = [] }) => {
        const names = { kind, plural: name, singular: singularName, shortNames };
        return { group, version, apiVersion, ...names, namespaced, builtIn: BUILT_IN_GROUP.test(group) };
      });
  }

  async function ofAll(): Promise<ServedKind[]> {
    const { groups } = (await get("/apis")) as GroupList;
    const versions = groups.flatMap((group) => [group.preferredVersion ?? [], group.versions].flat());
    // An aggregated API that is down must not hide every other kind.
    const others = [...new Set(versions.map(({ groupVersion }) => groupVersion))].map((apiVersion) =>
      ofVersion(apiVersion).catch(() => []),
    );
    return (await Promise.all([ofVersion("v1"), ...others])).flat();
  }

  return async (apiVersion, kind) => {
    const remembered = findKind(known.get(apiVersion) ?? [], apiVersion, kind);
    if (remembered) return remembered;
    const served = await (apiVersion ? ofVersion(apiVersion) : ofAll());
    known.set(apiVersion, served);
    const found = findKind(served, apiVersion, kind);
    if (found) return found;
    throw noKindMatch(served, apiVersion, kind, "If it is a custom kind, install its CustomResourceDefinition first.");
  };
}
