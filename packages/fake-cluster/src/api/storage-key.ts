import type { ResourceRequest } from "./request";

const OLD_FOLDERS: Record<string, string> = {
  Endpoints: "services/endpoints",
  Node: "minions",
  ReplicationController: "controllers",
  Service: "services/specs",
  "Ingress.networking.k8s.io": "ingress",
};

/** Where etcd would hold the object, which the real server names when a precondition fails. */
export function storageKey({ resource, namespace, name, params }: ResourceRequest): string {
  const { custom, group, plural, table } = resource;
  const isExtension = custom || group === "apiextensions.k8s.io" || group === "apiregistration.k8s.io";
  const folder = isExtension ? `${group}/${plural}` : (OLD_FOLDERS[table] ?? plural);
  const steps = [params.dryRun === undefined && "registry", folder, namespace, name];
  return `/${steps.filter(Boolean).join("/")}`;
}
