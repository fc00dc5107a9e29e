export const INITIAL_NAMESPACES = ["default", "kube-node-lease", "kube-public", "kube-system"];
export const NAME_LABEL = "kubernetes.io/metadata.name";

export function isProtectedNamespace(name: string): boolean {
  return name === "default" || name === "kube-public" || name === "kube-system";
}
