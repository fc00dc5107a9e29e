import type { KubeObject } from "@hookrig/manifests";
import { refuseUnreadableParams } from "../admission/policies/index";
import { POLICIES, POLICY_BINDINGS } from "../admission/policies/tables";
import type { ResourceRequest } from "../api/request";
import type { Attempt } from "../api/write";
import type { Server } from "../server";
import { demand } from "./gate";
import { refuseEscalation, refuseForeignSigner } from "./index";
import { RBAC_GROUP } from "./question";
import { questionOf } from "./request-question";

const SIGNING_REQUESTS = "CertificateSigningRequest.certificates.k8s.io";

/** Adds to a create or an update what can only be authorized once its object is known. */
export function withAccessChecks<T>(server: Server, request: ResourceRequest, attempt: Attempt<T>): Attempt<T> {
  const { user, verb, resource } = request;
  if (!user) return attempt;
  const isRbac = resource.builtIn && resource.group === RBAC_GROUP;
  const createsByUpdate = attempt.operation === "CREATE" && verb !== "create";
  const isSigning = resource.table === SIGNING_REQUESTS && request.subresource !== "";
  const readsParams = (resource.table === POLICIES || resource.table === POLICY_BINDINGS) && request.subresource === "";
  if (!isRbac && !createsByUpdate && !isSigning && !readsParams) return attempt;
  return {
    ...attempt,
    prepare(mutated) {
      if (isRbac) {
        const { object, oldObject } = attempt.shown();
        refuseEscalation(server, request, user, mutated ?? (object as KubeObject), oldObject);
      }
      const prepared = attempt.prepare(mutated);
      if (createsByUpdate) demand(server, user, { ...questionOf(request), verb: "create" });
      const { object, oldObject } = prepared.shown();
      if (readsParams) refuseUnreadableParams(server, request, object as KubeObject, oldObject);
      if (isSigning) refuseForeignSigner(server, request, object as KubeObject, oldObject as KubeObject);
      return prepared;
    },
  };
}
