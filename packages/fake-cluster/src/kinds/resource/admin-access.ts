import type { Field } from "../../fields/field";
import { NAMESPACES } from "../../registry/resource";
import type { ClusterView } from "../cluster-view";

const LABEL = "resource.kubernetes.io/admin-access";

/** `flag` is where the object asks for it, if it does. */
export function checkAdminAccess(object: Field, flag: Field | undefined, cluster: ClusterView): void {
  if (!flag) return;
  const home = cluster.store.get(NAMESPACES, "", object.at("metadata.namespace").text);
  if (home?.metadata.labels?.[LABEL] !== "true")
    flag.forbidden(`admin access to devices requires the \`${LABEL}: true\` label on the containing namespace`);
}
