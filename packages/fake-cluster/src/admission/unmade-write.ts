import type { AdmissionRequest } from "../api/admission";
import type { ResourceRequest } from "../api/request";
import { NAMESPACES } from "../registry/resource";

const OPERATIONS = { create: "CREATE", update: "UPDATE", delete: "DELETE" } as const;

type Write = Pick<ResourceRequest, "resource" | "namespace" | "name" | "user"> & { verb: keyof typeof OPERATIONS };

/** What admission would be asked about a write that no client has sent. */
export function unmadeWrite(write: Write, objects: Pick<AdmissionRequest, "object" | "oldObject">): AdmissionRequest {
  const { verb, resource, namespace, name } = write;
  return {
    operation: OPERATIONS[verb],
    request: { ...write, subresource: "", params: {}, agent: "", warnings: [] },
    name,
    namespace: resource.table === NAMESPACES ? name : namespace,
    dryRun: false,
    ...objects,
  };
}
